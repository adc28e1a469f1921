// The application that stored fixtures/session-v1-whole.json. It must stay as it is, and use only the API of 0.1.0.
const SAVE = '<buttons><button id="$id.save" action="validate" label="Save"/></buttons>';
const field = (label, path, more = '') => `<textField label="${label}" modelReference="${path}" ${more}/>`;

export const FILES = {
  'order.xml': `<xform style="twocolumn">
    ${field('Customer', 'customer', 'required="true"')}${field('Due', 'due', 'type="date"')}
    ${field('Discount', 'discount', 'type="decimal"')}${field('Limit', 'limit', 'type="int" role="finance"')}
    <password label="PIN" modelReference="pin"/><textArea label="Note" modelReference="note"/>
    <checkBox label="Gift" modelReference="gift"/>
    <listBox1 label="Land" modelReference="land"><listItem value="NO" label="Norway"/><listItem value="IT" label="Italy"/></listBox1>
    <listBoxN label="Tags" modelReference="tags"><listItem value="a" label="A"/><listItem value="b" label="B"/></listBoxN>
    <radioButtons><radioButton group-id="speed" label="Slow" modelReference="slow"/><radioButton group-id="speed" label="Fast" modelReference="fast"/></radioButtons>
    <repeat label="Lines" modelReference="lines">${field('Item', 'item')}${field('Count', 'count', 'type="int"')}</repeat>
    <repeat label="Mails" modelReference="mails">${field('Mail', '.')}</repeat>
    ${SAVE}</xform>`,
  'keyless.xml': `<xform style="twocolumn"><xtabbed>
    <xpanel label="Who" current="true">${field('Name', 'name')}</xpanel>
    <xpanel label="Age">${field('Years', 'age', 'type="int"')}<xtable id="$id.pets" modelReference="pets" selmode="multi"/></xpanel>
    </xtabbed>${SAVE}</xform>`,
  'one.xml': `<xform><title value="One"/>${field('First', 'first')}</xform>`,
  'two.xml': `<xform><title value="Two"/>${field('Second', 'second', 'type="int"')}</xform>`,
};

const CITIES = ['Oslo', 'Rome', 'Bonn', 'Porto', 'Lyon', 'Riga', 'York'].map((city, index) => ({
  id: index + 1,
  city,
  since: new Date(Date.UTC(2000 + index, 0)),
}));
const WORLD = [
  { id: 1, label: 'Europe', children: [{ id: 2, label: 'Norway', children: [{ id: 3, label: 'Bergen' }] }] },
  { id: 'as', label: 'Asia', children: [{ id: 'jp', label: 'Japan' }] },
];

export const OPTIONS = {
  secret: 'a secret that is long enough to sign bookmarks',
  roles: () => ['finance', 'staff'],
  beans: { log: { scope: 'session', create: () => [] } },
  actions: { count: async ({ bean }) => void (await bean('log')).push('counted') },
};

/** Each page ends with what the server holds for it, and with a bookmark. */
export function addPages(app, wcf) {
  const { form, wizard, table, tree, toolbar, pushbutton, confirm, paramPool, paramLinkGroup } = wcf;
  const bookmarkable = true;
  function page(
    path,
    components,
    model,
    held: (context) => unknown = ({ bean }) => bean('m'),
    more = (_) => '',
  ) {
    app.wcf.page(path, {
      role: 'staff',
      beans: { m: { scope: 'tab', create: () => structuredClone(model) } },
      components,
      async template(parts, context) {
        let body = parts.hiddenFields;
        for (const component of components) body += await parts.render(component);
        const json = JSON.stringify([await held(context), await context.bean('log')]);
        return `<form method="post">${body}</form>${more(context)}<pre>${json}</pre><a href="${await context.bookmarkUrl()}">Bookmark</a>`;
      },
    });
  }
  const formOf = (id) => form({ id, xmlUri: `${id}.xml`, model: '#{m}', bookmarkable });

  page('/order', [formOf('order')], {
    id: 7,
    customer: 'Ann',
    due: new Date(0),
    discount: 1.5,
    limit: 5,
    pin: '',
    note: '',
    gift: false,
    land: 'NO',
    tags: [],
    slow: true,
    fast: false,
    lines: [
      { id: 1, item: 'Tea', count: 1 },
      { id: 2, item: 'Jam', count: 2 },
    ],
    mails: ['a@x', 'b@x'],
  });
  page(
    '/keyless',
    [formOf('keyless')],
    {
      name: 'Bo',
      age: 3,
      pets: [
        { id: 1, pet: 'Cat' },
        { id: 2, pet: 'Dog' },
      ],
    },
    async ({ bean, component }) => [await bean('m'), component('keyless.pets').selected],
  );
  page('/wizard', [wizard({ id: 'w', pages: [formOf('one'), formOf('two')], bookmarkable })], {
    first: '',
    second: 0,
  });
  for (const [path, rowKey] of [
    ['/table', 'id'],
    ['/dates', 'since'],
    ['/names', 'city'],
  ]) {
    const columns = ['city', { path: 'since', type: 'date' }];
    const rowActions = [
      { label: 'Visit', action: async ({ city }, { bean }) => (await bean('log')).push(city) },
    ];
    const options = {
      model: CITIES,
      rowKey,
      columns,
      rowActions,
      pagesize: 2,
      selmode: 'multi',
      filter: true,
    };
    page(
      path,
      [table({ id: 't', ...options, bookmarkable })],
      {},
      ({ component }) => component('t').selected,
    );
  }
  const unkeyed = CITIES.map(({ city }) => ({ city }));
  page(
    '/unkeyed',
    [table({ id: 't', model: unkeyed, selmode: 'multi', bookmarkable })],
    {},
    ({ component }) => component('t').selectedRows(),
  );
  page(
    '/tree',
    [tree({ id: 't', model: WORLD, selmode: 'multi', bookmarkable })],
    {},
    ({ component }) => component('t').selected,
  );
  const ask = ({ component }) => component('confirm').ask({ text: 'Sure?', accept: 'Yes', data: 42 });
  page(
    '/ask',
    [
      toolbar({
        id: 'bar',
        buttons: [pushbutton({ id: 'bold', label: 'Bold', onPress: ask })],
        bookmarkable,
      }),
      confirm({ id: 'confirm', onAccept: async (data, { bean }) => (await bean('log')).push(data) }),
    ],
    {},
    ({ component }) => component('bar').buttons.bold.pressed,
  );
  page(
    '/links',
    [],
    {},
    (context) => paramPool(context).get('CITY'),
    (context) => {
      const group = paramLinkGroup(context, { id: 'cities' });
      const link = ({ city, since }) =>
        `<a href="${group.href({ page: '/links', params: [{ name: 'CITY', sqlValue: since, displayValue: city }], actions: ['count'] })}">${city}</a>`;
      return CITIES.map(link).join(' ');
    },
  );
}

/** What a user would miss if it were lost. */
export const sightOf = (page) => ({
  status: page.status,
  notices: page.notices,
  errors: page.errors,
  fields: page
    .data()
    .filter(([name]) => !name.startsWith('_'))
    .map(([name, value]) => `${name}=${value}`),
  places: page.text.match(/Oslo|Rome|Bonn|Porto|Lyon|Riga|York|Bergen|Japan/g),
  held: /<pre>(.*)<\/pre>/.exec(page.html)?.[1],
});
