import { once } from 'node:events';
import { createServer } from 'node:net';

/** Robots use the low domains, and the ports of those above 101 lie among the ones that the system hands out. */
const [FIRST, LAST] = [20, 101];

/** DDS has this port of a domain on UDP, so on TCP it is free to serve as a lock, which the system frees with us. */
const portOf = (domain) => 7400 + 250 * domain;

async function claimDomain() {
  for (let domain = FIRST; domain <= LAST; domain++) {
    const lock = createServer((socket) => socket.destroy()).unref();
    try {
      await once(lock.listen(portOf(domain), '127.0.0.1'), 'listening');
      return String(domain);
    } catch (error) {
      if (error.code !== 'EADDRINUSE') throw error;
    }
  }
  throw new Error(`Every ROS domain from ${FIRST} to ${LAST} is taken by another test.`);
}

/** A ROS domain that no other test process on this machine has, of this checkout or another. */
export const ROS_DOMAIN_ID = await claimDomain();
