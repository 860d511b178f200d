"""Starts the planner node."""

import os

from ament_index_python.packages import get_package_share_directory
from launch.actions import DeclareLaunchArgument, OpaqueFunction
from launch_ros.actions import Node

from launch import LaunchDescription

PACKAGE = 'dubins_planner'


def nodes(context):
    arguments = context.launch_configurations
    shared = {'namespace': arguments['namespace'] or None, 'output': 'screen'}
    # launch_ros passes over a missing file with a warning, which would leave the default radius in force.
    if not os.path.isfile(arguments['config']):
        raise RuntimeError(f'There is no config file {arguments["config"]}.')
    parameters = [arguments['config']]
    if arguments['turn_radius']:
        parameters.append({'turn_radius': arguments['turn_radius']})

    yield Node(package=PACKAGE, executable='planner', name='planner', parameters=parameters, **shared)
    if arguments['file']:
        yield Node(package=PACKAGE, executable='publish', arguments=[arguments['file']], **shared)
    if arguments['rviz'].lower() == 'true':
        display = os.path.join(get_package_share_directory(PACKAGE), 'config', 'planner.rviz')
        yield Node(package='rviz2', executable='rviz2', arguments=['-d', display], **shared)


def generate_launch_description():
    config = os.path.join(get_package_share_directory(PACKAGE), 'config', 'planner.yaml')
    return LaunchDescription(
        [
            DeclareLaunchArgument('turn_radius', default_value='', description='Metres. Overrides the config file.'),
            DeclareLaunchArgument('config', default_value=config, description='A YAML file of parameters.'),
            DeclareLaunchArgument('namespace', default_value='', description="The node's namespace."),
            DeclareLaunchArgument('file', default_value='', description='A file of targets to plan at start.'),
            DeclareLaunchArgument('rviz', default_value='false', description='Show the plan in RViz.'),
            OpaqueFunction(function=lambda context: list(nodes(context))),
        ]
    )
