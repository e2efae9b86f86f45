# What find_package(spotplan) finds: the target spotplan::solver, which needs only the standard library.

include(CMakePackageConfigHelpers)

# Not CMAKE_INSTALL_LIBDIR: that depends on the prefix at configure time, and --prefix and CPack choose it later.
set(package_folder lib/cmake/spotplan)
set(version_file ${PROJECT_BINARY_DIR}/spotplan-config-version.cmake)
write_basic_package_version_file(${version_file} COMPATIBILITY SameMajorVersion)

install(TARGETS spotplan_solver EXPORT spotplan ARCHIVE DESTINATION lib)
install(DIRECTORY solver/include/spotplan TYPE INCLUDE)
install(EXPORT spotplan NAMESPACE spotplan:: FILE spotplan-config.cmake DESTINATION ${package_folder})
install(FILES ${version_file} DESTINATION ${package_folder})
