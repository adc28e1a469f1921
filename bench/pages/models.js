// What every engine shows. These files are plain JavaScript, so that a server starts from them with no loader.
const NAMES = [
  'Ada & Sons',
  'Björk <AB>',
  'Chen Trading',
  "D'Arcy Ltd",
  'Eze "Foods"',
  'Fuentes SA',
  'Gupta Tools',
];
const CITIES = ['Lisbon', 'Malmö', 'Nairobi', 'Osaka', 'Porto Alegre'];
const STATES = ['open', 'packed', 'shipped'];

export const ordersOf = (length) =>
  Array.from({ length }, (_, n) => ({
    id: n + 1,
    code: `A-${10_000 + n}`,
    customer: NAMES[n % NAMES.length],
    city: CITIES[n % CITIES.length],
    status: STATES[n % STATES.length],
    quantity: (n * 37) % 2000,
    price: ((n * 7919) % 500_000) / 100,
    placed: new Date(Date.UTC(2024, 0, 1 + n)),
    note: `Deliver to gate ${n % 12}`,
  }));

export const columns = [
  { path: 'code', title: 'Order' },
  { path: 'customer', title: 'Customer' },
  { path: 'city', title: 'City' },
  { path: 'status', title: 'Status' },
  { path: 'quantity', title: 'Quantity', type: 'int', format: '#,##0' },
  { path: 'price', title: 'Price', type: 'double', format: '#,##0.00' },
  { path: 'placed', title: 'Placed', type: 'date', format: 'MM/dd/yyyy' },
  { path: 'note', title: 'Note' },
];

export const customer = {
  name: 'Ada & Sons',
  contact: 'Ada Okafor',
  street: '12 Harbour Road',
  city: 'Lisbon',
  country: 'pt',
  staff: 1250,
  credit: 25_000.5,
  since: new Date(Date.UTC(2019, 4, 17)),
  active: true,
  notes: 'Pays <early>.',
};

const branch = (prefix, widths) =>
  Array.from({ length: widths[0] ?? 0 }, (_, n) => ({
    id: `${prefix}${n + 1}`,
    label: `Group ${prefix}${n + 1}`,
    children: branch(`${prefix}${n + 1}.`, widths.slice(1)),
  }));

/** 52 nodes on three levels. */
export const groups = branch('', [4, 3, 3]);
