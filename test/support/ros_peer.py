"""An rclpy node that takes its orders as JSON lines on standard input, and reports on standard output."""

import importlib
import json
import math
import queue
import sys
import threading
import time

import rclpy
from rclpy.action import ActionClient
from rclpy.qos import DurabilityPolicy, QoSProfile
from rosidl_parser.definition import AbstractNestedType, NamespacedType


def interface(name):
    *module, leaf = name.split('/')
    return getattr(importlib.import_module('.'.join(module)), leaf)


def from_plain(kind, value):
    if isinstance(kind, AbstractNestedType):
        return [from_plain(kind.value_type, item) for item in value]
    if isinstance(kind, NamespacedType):
        return build(interface('/'.join(kind.namespaced_name())), value)
    return float(value) if getattr(kind, 'typename', '') in ('float', 'double') else value


def build(message_class, fields):
    kinds = dict(zip(message_class.get_fields_and_field_types(), message_class.SLOT_TYPES, strict=True))
    return message_class(**{name: from_plain(kinds[name], value) for name, value in fields.items()})


def plain(value):
    if hasattr(value, 'get_fields_and_field_types'):
        return {name: plain(getattr(value, name)) for name in value.get_fields_and_field_types()}
    if isinstance(value, bytes):
        return value[0]
    if hasattr(value, 'tolist'):
        value = value.tolist()
    if isinstance(value, list):
        return [plain(item) for item in value]
    return None if isinstance(value, float) and math.isnan(value) else value


def report(**event):
    print(json.dumps(event), flush=True)


class Peer:
    """Each order is a generator that yields while it waits, and returns the reply."""

    def __init__(self):
        self.node = rclpy.create_node('test_peer')
        self.endpoints = {}
        self.goals = {}

    def endpoint(self, name, create):
        if name not in self.endpoints:
            self.endpoints[name] = create()
        return self.endpoints[name]

    def subscribe(self, name, type, latched, raw):
        durability = DurabilityPolicy.TRANSIENT_LOCAL if latched else DurabilityPolicy.VOLATILE

        def forward(message):
            report(topic=name, message={'bytes': len(message)} if raw else plain(message))

        profile = QoSProfile(depth=1000, durability=durability)
        subscription = self.node.create_subscription(interface(type), name, forward, profile, raw=raw)
        while subscription.get_publisher_count() == 0:
            yield

    def publish(self, name, type, message):
        publisher = self.endpoint(name, lambda: self.node.create_publisher(interface(type), name, 100))
        while publisher.get_subscription_count() == 0:
            yield
        publisher.publish(build(interface(type), message))

    def call(self, name, type, request):
        client = self.endpoint(name, lambda: self.node.create_client(interface(type), name))
        while not client.service_is_ready():
            yield
        message = build(interface(type).Request, request)
        began = time.monotonic()
        response = yield from client.call_async(message).__await__()
        return {'response': plain(response), 'seconds': time.monotonic() - began}

    def goal(self, name, type, goal):
        client = self.endpoint(name, lambda: ActionClient(self.node, interface(type), name))
        while not client.server_is_ready():
            yield
        self.goals[name] = yield from client.send_goal_async(
            build(interface(type).Goal, goal), lambda message: report(topic=name, message=plain(message.feedback))
        ).__await__()
        return plain((yield from self.goals[name].get_result_async().__await__()))

    def cancel(self, name):
        yield from self.goals[name].cancel_goal_async().__await__()


def main():
    rclpy.init()
    peer = Peer()
    orders = queue.SimpleQueue()
    wake = peer.node.create_guard_condition(lambda: None)

    def read():
        for line in sys.stdin:
            orders.put(json.loads(line))
            wake.trigger()
        orders.put(None)

    threading.Thread(target=read, daemon=True).start()
    running = {}
    while True:
        while not orders.empty():
            order = orders.get()
            if order is None:
                return
            running[order['id']] = getattr(peer, order['verb'])(**order['arguments'])
        for number, steps in list(running.items()):
            try:
                next(steps)
            except StopIteration as end:
                report(id=number, reply=end.value)
                del running[number]
        rclpy.spin_once(peer.node, timeout_sec=0.05)


main()
