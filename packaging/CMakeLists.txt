set(SPOTPLAN_MAINTAINER "The spotplan maintainers <spotplan@example.org>" CACHE STRING
    "The Debian package's maintainer. The default address is a reserved one, which reaches nobody.")

set(changelog ${CMAKE_CURRENT_BINARY_DIR}/changelog)
configure_file(changelog.in ${changelog} @ONLY)
install(CODE "execute_process(COMMAND gzip --best --no-name --force --keep [[${changelog}]] COMMAND_ERROR_IS_FATAL ANY)")
install(FILES ${changelog}.gz TYPE DOC)

set(manual ${CMAKE_CURRENT_BINARY_DIR}/spotplan.1.gz)
# At install time, so that scripts/build, which makes only the program, is enough to install or to package.
install(CODE "set(program [[$<TARGET_FILE:spotplan>]])
              set(version ${PROJECT_VERSION})
              set(output [[${manual}]])
              include([[${CMAKE_CURRENT_SOURCE_DIR}/write_manual.cmake]])")
configure_file(install_service.cmake.in install_service.cmake @ONLY)

install(TARGETS spotplan)
install(FILES ${manual} DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
install(FILES alerts.yml DESTINATION ${CMAKE_INSTALL_DATADIR}/spotplan)
install(DIRECTORY ${PROJECT_SOURCE_DIR}/schemas DESTINATION ${CMAKE_INSTALL_DATADIR}/spotplan)
install(FILES ${PROJECT_SOURCE_DIR}/README.md TYPE DOC)
install(DIRECTORY ${PROJECT_SOURCE_DIR}/docs ${PROJECT_SOURCE_DIR}/examples TYPE DOC)
install(SCRIPT ${CMAKE_CURRENT_BINARY_DIR}/install_service.cmake)

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "${SPOTPLAN_MAINTAINER}")
set(CPACK_PACKAGE_DIRECTORY ${PROJECT_BINARY_DIR})
set(CPACK_STRIP_FILES ON)
# Staged through DESTDIR, since the configuration lies outside /usr.
set(CPACK_SET_DESTDIR ON)
set(CPACK_INSTALL_PREFIX /usr)
set(CPACK_INSTALL_DEFAULT_DIRECTORY_PERMISSIONS
    OWNER_READ OWNER_WRITE OWNER_EXECUTE GROUP_READ GROUP_EXECUTE WORLD_READ WORLD_EXECUTE)

set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION video)
set(CPACK_DEBIAN_PACKAGE_DESCRIPTION
    "A daemon that reads commercials and breaks from Kafka, keeps the best
schedule for the coming hour, and publishes each change. The package
also holds the command-line tools and the solver as a C++ library.")
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_DEPENDS "procps, tzdata")  # The unit reloads with /bin/kill.
file(GLOB CPACK_DEBIAN_PACKAGE_CONTROL_EXTRA debian/*)
set(CPACK_DEBIAN_PACKAGE_CONTROL_STRICT_PERMISSION ON)
include(CPack)
