import { form } from 'fastify-wcf';
import { mount, xform } from '../support/app.js';

export const people = () => [
  { id: 1, name: 'Ada Lovelace' },
  { id: 2, name: 'Ann Lee' },
  { id: 3, name: 'Ann Lee' },
  { id: 4, name: 'Émile Zola' },
  { id: 5, name: 'Ada' },
  { id: 6, name: '<b>"Bo" & Co</b>' },
];

export const OWNER = '<lookup modelReference="owner" label="Owner" source="people"/>';
export const TEAM = '<lookup modelReference="team" label="Team" source="people" multiple="true"/>';

export const PLACES = `
  <lookup modelReference="country" label="Country" source="countries"/>
  <lookup modelReference="city" label="City" source="cities"/>`;

const CITIES = [
  { id: 10, name: 'Paris', country: 1 },
  { id: 11, name: 'Lyon', country: 1 },
  { id: 20, name: 'Paris', country: 2 },
  { id: 21, name: 'Boston', country: 2 },
  { id: 90, name: 'Atlantis', country: 9 },
];

export const trip = (country: number | null = 1, city: number | null = 11) => ({
  country,
  city,
  countries: [
    { id: 1, name: 'France' },
    { id: 2, name: 'USA' },
  ],
  get cities() {
    return CITIES.filter((each) => each.country === this.country);
  },
});

export async function serve(
  body: string,
  model: object,
  beans = {},
  { options = {}, page = {}, plugin = {} }: any = {},
) {
  const site = await mount({}, { beans: { people, ...beans }, secret: 'x'.repeat(32), ...plugin });
  site.app.get('/end', async (request, reply) => site.app.wcf.endSession(request, reply).then(() => 'Done'));
  site.app.wcf.page('/', {
    components: [form({ id: 'f', xml: xform(body), model, bookmarkable: true, ...options })],
    ...page,
  });
  return { ...site, page: await site.client.open('/') };
}

/** The submit's data with other values for some names. */
export const forged = (data, values: Record<string, string>) => [
  ...data.filter(([name]) => !(name in values)),
  ...Object.entries(values),
];

/** Asks as the script does. */
export async function suggest(page, name: string, text: string, values = {}) {
  const own = { _wcf_check: 'f', _wcf_search: name, _wcf_text: text, ...values };
  return (await page.client.post(page.url, forged(page.data(), own))).json().suggestions;
}

export const labels = (answer) => answer.items.map(({ label, detail }) => [label, detail].join(' ').trim());

/** Saves a choice that the page never offered. */
export const forge = async (page, name: string, token: string) =>
  page.client.follow(
    page.url,
    await page.client.post(
      page.url,
      forged(page.data(), { [name]: 'X', [`${name}.chosen`]: JSON.stringify([[token, 'X']]), 'f.save': 'x' }),
    ),
  );
