// Starts the service, places one order, and prints both messages.
import { once } from 'node:events';
import { createApp } from './app.js';
import { placeOrder } from './client.js';

const server = createApp().listen(0, '127.0.0.1');
await once(server, 'listening');

const items = [
  { sku: 'twine', quantity: 3 },
  { sku: 'pot', quantity: 4 },
];
const { request, response } = await placeOrder(`http://127.0.0.1:${server.address().port}/orders`, { items });
console.log(`${request}\n${response}`);
server.close();
