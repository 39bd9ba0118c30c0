// Serves one workload on 127.0.0.1 with Express's default settings, and tells its parent the port.
// Arguments: the workload, and `natleaf`, `ready` or the name of a peer.
import express from 'express';
import { useNatleaf } from 'natleaf/express';
import { engine } from '../engine.js';
import { loadPeer } from '../peers.js';
import { workloads } from '../workloads/index.js';

const [workload, contender] = process.argv.slice(2);
const { template, data } = workloads[workload];
const app = express();

if (contender === 'natleaf') {
  useNatleaf(app, engine);
  app.get('/', (request, response) => response.render(template, data));
} else if (contender === 'ready') {
  const body = Buffer.from(engine.process(template, data));
  app.get('/', (request, response) => response.type('html').send(body));
} else {
  // This spares the peer the cost of Express's views.
  const render = (await loadPeer(contender))[template];
  app.get('/', (request, response) => response.send(render(data)));
}

const server = app.listen(0, '127.0.0.1', () => process.send(server.address().port));
// A connection waits while the other servers have their turns.
server.keepAliveTimeout = 0;
process.on('disconnect', () => process.exit());
