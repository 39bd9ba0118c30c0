// As little of an HTTP client as will do. Node's own costs about as much as the server that it would measure.
import { once } from 'node:events';
import { connect } from 'node:net';

const REQUEST = 'GET / HTTP/1.1\r\nHost: 127.0.0.1\r\n\r\n';

/** The bytes in a whole response, or undefined while its head is incomplete. */
function lengthOf(start) {
  const end = start.indexOf('\r\n\r\n');
  if (end < 0) return undefined;
  const head = start.latin1Slice(0, end);
  const length = /^HTTP\/1\.1 200 [^]*\ncontent-length: (\d+)/i.exec(head);
  if (!length) throw new Error(`Expected status 200 and a length:\n${head}`);
  return end + 4 + Number(length[1]);
}

/** A kept-alive connection. `get` makes one request, and gives the number of bytes in the response. */
export async function openConnection(port) {
  const socket = connect({ host: '127.0.0.1', port, noDelay: true });
  await once(socket, 'connect');
  const chunks = socket[Symbol.asyncIterator]();
  const next = async () => {
    const { done, value } = await chunks.next();
    if (done) throw new Error('The server closed the connection');
    return value;
  };
  return {
    async get() {
      socket.write(REQUEST);
      let start = await next();
      let length;
      while ((length = lengthOf(start)) === undefined) start = Buffer.concat([start, await next()]);
      for (let received = start.length; received < length;) received += (await next()).length;
      return length;
    },
    close: () => socket.destroy(),
  };
}
