// What the other engines lack for the page and the form, written as plainly as an application would write it.
import { messages } from './workloads/data.mjs';
import { FORM_OPTIONS } from './workloads/order.js';

const { locale, timeZone } = FORM_OPTIONS;
const longDate = new Intl.DateTimeFormat(locale, { dateStyle: 'long', timeZone });
const isoDate = new Intl.DateTimeFormat('sv-SE', { dateStyle: 'short', timeZone });
const dollars = new Intl.NumberFormat(locale, { style: 'currency', currency: 'USD' });

export const helpers = {
  message: (key, argument) => (argument === undefined ? messages[''][key] : messages[''][key].replace('{0}', argument)),
  price: (amount) => amount.toFixed(2).replace(/\B(?=(\d{3})+\.)/g, ','),
  json: (value) => JSON.stringify(value).replaceAll('<', '\\u003C'),
  date: (date) => longDate.format(date),
  isoDate: (date) => isoDate.format(date),
  currency: (amount) => dollars.format(amount),
};
