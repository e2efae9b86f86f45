"""Runs real brokers and daemons on loopback, for the tests and the Kafka benchmarks."""
