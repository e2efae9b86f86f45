find_package(Catch2 2 CONFIG REQUIRED)
spotplan_add_folders()
