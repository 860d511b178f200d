cmake_minimum_required(VERSION 3.16)
project(dubins_planner)

find_package(ament_cmake REQUIRED)
find_package(rosidl_default_generators REQUIRED)
find_package(builtin_interfaces REQUIRED)
find_package(std_msgs REQUIRED)
find_program(NODE_EXECUTABLE node)
if(NOT NODE_EXECUTABLE)
  message(FATAL_ERROR "dubins_planner needs Node.js 20.20 or later on the PATH.")
endif()

file(GLOB interfaces RELATIVE ${PROJECT_SOURCE_DIR} CONFIGURE_DEPENDS msg/*.msg srv/*.srv action/*.action)
rosidl_generate_interfaces(${PROJECT_NAME} ${interfaces} DEPENDENCIES builtin_interfaces std_msgs)

foreach(program planner publish)
  configure_file(scripts/executable.sh.in ${program} @ONLY)
  install(PROGRAMS ${PROJECT_BINARY_DIR}/${program} DESTINATION lib/${PROJECT_NAME})
endforeach()
install(DIRECTORY config launch DESTINATION share/${PROJECT_NAME} PATTERN __pycache__ EXCLUDE)
install(DIRECTORY examples DESTINATION share/${PROJECT_NAME} OPTIONAL)

ament_export_dependencies(rosidl_default_runtime)
ament_package()

# Last, because the JavaScript bindings are generated from the installed interfaces.
install(CODE "
  execute_process(
    COMMAND \"${NODE_EXECUTABLE}\" \"${PROJECT_SOURCE_DIR}/scripts/install-node.mjs\" \"\${CMAKE_INSTALL_PREFIX}\"
    RESULT_VARIABLE status)
  if(NOT status EQUAL 0)
    message(FATAL_ERROR \"The node could not be installed.\")
  endif()")
