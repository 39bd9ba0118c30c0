// The model that every workload renders. One name in four needs escaping.
const NAMES = ['Copper kettle', 'Oak chopping board', 'Salt & pepper mill <large>', 'Linen apron'];
const MAKERS = [
  { name: 'Northfield Works', country: 'Sweden' },
  { name: 'Casa del Forno', country: 'Italy' },
  { name: 'Tanaka Tools', country: 'Japan' },
];
const TAGS = ['kitchen', 'gift', 'new'];

export const messages = {
  '': {
    'page.title': '{0} | Shop',
    greeting: 'Hello, {0}!',
    buy: 'Add to basket',
    'order.title': 'Order {0}',
    'order.placed': 'Placed on {0}',
    'order.name': 'Name',
    'order.email': 'E-mail',
    'order.delivery': 'Day of delivery',
    'order.country': 'Country',
    'order.gift': 'Wrap as a gift',
    'order.note': 'Note',
    'order.save': 'Save & continue',
  },
};

export function item(i) {
  return {
    sku: `SKU-${1000 + i}`,
    name: `${NAMES[i % 4]} ${i}`,
    maker: MAKERS[i % 3],
    price: (125 + i * 1250) / 100,
    stock: i % 7,
    tags: TAGS.slice(0, 1 + (i % 3)),
    note: i % 2 ? '' : 'fragile',
  };
}

export function model(rows) {
  return {
    title: 'Kitchen & table',
    user: { id: 7, name: 'Sam' },
    menu: ['Home', 'Catalog', 'Basket', 'Help'].map((label, i) => ({
      label,
      url: `/${label.toLowerCase()}`,
      current: i === 1,
    })),
    items: Array.from({ length: rows }, (_, i) => item(i)),
  };
}
