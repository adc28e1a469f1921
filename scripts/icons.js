// The icons as SVG on a grid of 16 by 16. Their colours have enough contrast on light and on dark.
const GREY = '#74809a';
const BLUE = '#4a7fe8';
const GREEN = '#2a9461';
const RED = '#dc5247';
const AMBER = '#b97a14';

const line = (d, colour = GREY) => `<path d="${d}" stroke="${colour}"/>`;
const solid = (d, colour = GREY) => `<path d="${d}" stroke="${colour}" fill="${colour}"/>`;
const ring = (x, y, r, colour = GREY) => `<circle cx="${x}" cy="${y}" r="${r}" stroke="${colour}"/>`;
const dot = (r, colour) => `<circle cx="8" cy="8" r="${r}" fill="${colour}"/>`;
const box = (colour = GREY) => `<rect x="2" y="2" width="12" height="12" rx="2.5" stroke="${colour}"/>`;

const cross = line('M4 4l8 8M12 4l-8 8');
const tick = line('M3 8.5l3.5 3.5L13 4.5', GREEN);
const up = 'M8 13V3M4 7l4-4 4 4';
const down = 'M8 3v10M4 9l4 4 4-4';
const scissors = (colour) =>
  ring(4.5, 12, 2, colour) + ring(11.5, 12, 2, colour) + line('M5.7 10.3L11.5 2M10.3 10.3L4.5 2', colour);

/** For old skins, as PNG files. */
export const icons = {
  form: { cancel: cross, ok: tick },
  table: {
    edit: line('M2.5 13.5l.7-3.2 7.6-7.6 2.5 2.5-7.6 7.6zM9.2 4.3l2.5 2.5'),
    select: box() + line('M5 8.2l2 2 4-4.4'),
    gotopage: line('M3 8h10M9 4l4 4-4 4'),
    'page-first': line('M4 3.5v9M12 3.5L7.5 8l4.5 4.5'),
    'page-prev': line('M10 3.5L5.5 8l4.5 4.5'),
    'page-next': line('M6 3.5L10.5 8 6 12.5'),
    'page-last': line('M12 3.5v9M4 3.5L8.5 8 4 12.5'),
    // As in the DOM of a table, "dc" marks the column that is sorted ascending.
    'sort-dc': solid('M8 5l4 5.5H4z', BLUE),
    'sort-ac': solid('M8 11l4-5.5H4z', BLUE),
    'sort-dn': line('M5 6l3-3 3 3M5 10l3 3 3-3'),
    'sort-an': line('M5 6l3-3 3 3M5 10l3 3 3-3'),
  },
  tree: {
    expand: box() + line('M5 8h6M8 5v6'),
    collapse: box() + line('M5 8h6'),
    leaf: dot(2, GREY),
    unbound: line('M13 13H9a3 3 0 0 1-3-3V3M2.5 6.5L6 3l3.5 3.5'),
    delete: line('M2.5 4h11M6 4V2h4v2M4 4l.6 10h6.8L12 4M8 7v4', RED),
    select0: ring(8, 8, 6),
    select1: ring(8, 8, 6, BLUE) + dot(3, BLUE),
    accept: tick,
    cancel: cross,
  },
  changeorder: {
    'move-up': line(up),
    'move-down': line(down),
    'move-empty': '',
    cut: scissors(GREY),
    uncut: scissors(BLUE) + line('M1.5 6h2.5M12 6h2.5', BLUE),
    'paste-before': line('M2 2h12', BLUE) + line('M8 14V6M5 9l3-3 3 3'),
    'paste-after': line('M2 14h12', BLUE) + line('M8 2v8M5 7l3 3 3-3'),
  },
  tabbed: { current: dot(4.5, BLUE), other: ring(8, 8, 3.75) },
  catedit: {
    category1: dot(5, BLUE),
    category2: solid('M4.5 4.5h7v7h-7z', GREEN),
    category3: solid('M8 3.2L12.8 8 8 12.8 3.2 8z', AMBER),
    empty: '',
  },
  toolbar: { 'button-up': box(), 'button-down': box(BLUE) + solid('M5.5 5.5h5v5h-5z', BLUE) },
  calendar: { cal: line('M2 3.5h12V14H2zM2 7h12M5 2v2.5M11 2v2.5') },
};

/** The default skin shows these folders as images, so they are SVG files too. html.xsl lists them. */
export const sharpFolders = ['form', 'catedit', 'toolbar'];

const sign = (d) => ring(8, 8, 6.5) + line(d);

/** The default skin's own icons. They are CSS masks, which take the colour of the text. */
export const masks = {
  up: line(up),
  down: line(down),
  go: icons.table.gotopage,
  next: icons.table['page-next'],
  last: icons.table['page-last'],
  open: line('M3.5 6L8 10.5 12.5 6'),
  sort: icons.table['sort-dn'],
  close: cross,
  tick,
  search: ring(7, 7, 4.5) + line('M10.5 10.5L14 14'),
  settings: line('M2 4.5h6.5M12.5 4.5H14M2 11.5h1.5M7.5 11.5H14') + ring(10.5, 4.5, 2) + ring(5.5, 11.5, 2),
  delete: icons.tree.delete,
  cut: icons.changeorder.cut,
  'paste-before': icons.changeorder['paste-before'],
  'paste-after': icons.changeorder['paste-after'],
  'paste-into': line('M3 2v5a3 3 0 0 0 3 3h7M10 7l3 3-3 3'),
  narrow: line('M2.5 5.5v-3h3M10.5 2.5h3v3M13.5 10.5v3h-3M5.5 13.5h-3v-3') + dot(1.5, GREY),
  back: line('M6 3L3 6l3 3M3 6h6a3.5 3.5 0 0 1 0 7H7'),
  info: sign('M8 7.5V11M8 5v.1'),
  error: sign('M8 5v3.5M8 11v.1'),
};
