import { engine, schema } from './messages.js';

/** Gives the request and the response as text. An order that the schema refuses is never sent. */
export async function placeOrder(address, order) {
  const request = engine.process('request', order, { schema });
  const response = await fetch(address, {
    method: 'POST',
    headers: { 'Content-Type': 'text/xml; charset=utf-8', SOAPAction: '"urn:example:orders:PlaceOrder"' },
    body: request,
  });
  return { request, response: await response.text() };
}
