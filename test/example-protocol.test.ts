import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { join } from 'node:path';
import soap from 'soap';
import { expect, onTestFinished, test } from 'vitest';
import { createApp } from '../examples/protocol/app.js';
import { placeOrder } from '../examples/protocol/client.js';
import { serve } from './integrations/servers.js';

const NOTE = 'a & b ]]> <c> 🌱';
const item = (sku, quantity) => ({ sku, quantity });

async function clientOf(options?) {
  const { origin } = await serve(createApp(options));
  // No proxy of the environment stands between the test and its own server.
  const client = await soap.createClientAsync(`${origin}/orders.wsdl`, {
    disableCache: true,
    handleNilAsNull: true,
    wsdl_options: { proxy: false },
  });
  return async (order, headers = {}) => (await client.PlaceOrderAsync(order, { proxy: false }, headers))[0];
}

const faultOf = (call) =>
  call.then(
    () => expect.unreachable(),
    (error) => error.root.Envelope.Body.Fault,
  );

test.each(['en', 'de-DE', 'ar-EG'])(
  'the soap package places an order by the WSDL, as a client in %s',
  async (language) => {
    const call = await clientOf();
    expect(
      await call({ item: [item('twine', 1), item('pot', 1)], note: NOTE }, { 'Accept-Language': language }),
    ).toEqual({
      placedAt: expect.any(Date),
      line: [
        { name: 'Twine', amount: '0.10', inStock: true },
        { name: 'Pot & lid', amount: '0.20', inStock: true },
      ],
      total: '0.30',
      shipsOn: expect.any(Date),
      note: NOTE,
    });
  },
);

test('what is unknown is nil, and what is empty is left out', async () => {
  const answer = await (await clientOf())({ item: [item('pot', 4)] });
  expect(answer).toMatchObject({ line: [{ inStock: false }], shipsOn: null });
  expect(answer).not.toHaveProperty('note');
});

test.each([
  [item('twine', 0), 'positiveInteger'],
  [item('<spade>', 1), "There is no article '<spade>'"],
])("%j is the client's fault", async (wrong, reason) => {
  expect(await faultOf((await clientOf())({ item: [wrong] }))).toEqual({
    faultcode: 'soap:Client',
    faultstring: expect.stringContaining(reason),
  });
});

test("an answer that breaks the schema is the server's fault, and the log has its line", async () => {
  const errors: Error[] = [];
  const catalog = new Map([['twine', { name: '', price: 1, stock: 1 }]]);
  const call = await clientOf({ catalog, log: (error) => errors.push(error) });
  expect(await faultOf(call({ item: [item('twine', 1)] }))).toEqual({
    faultcode: 'soap:Server',
    faultstring: 'Internal error',
  });
  expect(errors).toMatchObject([
    { code: 'SCHEMA', template: 'response', line: 8, xpath: '/soap:Envelope/soap:Body/o:OrderPlaced/o:line/o:name' },
  ]);
});

test("a server of the soap package reads the example's request", async () => {
  const { origin, get } = await serve(createApp());
  const orders: object[] = [];
  const services = { OrderService: { OrdersPort: { PlaceOrder: (order) => (orders.push(order), {}) } } };
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  onTestFinished(() => void server.close().closeAllConnections());
  const options = {
    path: '/orders',
    services,
    xml: (await get('/orders.wsdl')).text,
    uri: `${origin}/orders.wsdl`,
    wsdl_options: { proxy: false },
  };
  await new Promise((callback) => soap.listen(server, { ...options, callback }));

  const address = `http://127.0.0.1:${server.address().port}/orders`;
  await placeOrder(address, { items: [item('pot', 2)], note: NOTE });
  await expect(placeOrder(address, { items: [item('pot', 0)] })).rejects.toMatchObject({ code: 'SCHEMA', line: 8 });
  expect(orders).toMatchObject([{ item: [{ sku: 'pot', quantity: '2' }], note: NOTE }]);
});

test('main.js prints both messages', () => {
  const output = execFileSync(process.execPath, [join(import.meta.dirname, '../examples/protocol/main.js')], {
    encoding: 'utf8',
  });
  expect(output).toMatch(/<o:PlaceOrder [^]*<o:total>1\.10<\/o:total>/);
});
