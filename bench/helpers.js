// What the other engines lack for the page workload, written as plainly as an application would write it.
import { messages } from './workloads/data.mjs';

export const helpers = {
  message: (key, argument) => messages[''][key].replace('{0}', argument),
  price: (amount) => amount.toFixed(2).replace(/\B(?=(\d{3})+\.)/g, ','),
  json: (value) => JSON.stringify(value).replaceAll('<', '\\u003C'),
};
