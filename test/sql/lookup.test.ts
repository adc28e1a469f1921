import { expect, test } from 'vitest';
import { sqlRecords, sqlSource } from 'fastify-wcf/sql';
import { forge, labels, serve, suggest } from '../form/lookup-support.js';
import { eachChinook } from '../support/chinook.js';

eachChinook((_name, open, named) => {
  const TRACK = `<lookup modelReference="track" label="Track" source="tracks" itemValue="${named('TrackId')}" itemLabel="${named('Name')}"/>`;
  const CUSTOMER = `<lookup modelReference="customer" label="Customer" source="customers" itemValue="${named('CustomerId')}"
    itemLabel="#{${named('LastName')}}, #{${named('FirstName')}} (client)"/>`;

  test('a lookup over a SQL source', async () => {
    const db = await open();
    let queries = 0;
    const counted = db.withPlugin({
      transformQuery: ({ node }) => node,
      transformResult: async ({ result }) => (queries++, result),
    });
    const all = (table: string) => db.selectFrom(named(table)).selectAll();
    const tracks = sqlSource(counted, all('Track'), { key: named('TrackId') });
    const customers = sqlSource(db, all('Customer').where(named('Country'), '=', 'Brazil'), {
      key: named('CustomerId'),
    });
    const lines = (length: number) => Array.from({ length }, (_, index) => ({ track: index + 1 }));
    const model = { customer: 2, track: null, lines: lines(14) };
    const body = `${CUSTOMER}${TRACK}<repeat modelReference="lines">${TRACK}</repeat>`;
    const { page } = await serve(body, model, { tracks: () => tracks, customers: () => customers });
    const queriesOf = async (step) => ((queries = 0), await step(), queries);

    // Customer 2 is outside the source.
    expect([page.value('Customer'), page.value('Track', 2)]).toEqual(['2', 'Balls to the Wall']);
    expect(await queriesOf(() => suggest(page, 'f.track', 'love'))).toBe(1);
    expect(labels(await suggest(page, 'f.track', 'love'))[0]).toBe('Love');
    expect(labels(await suggest(page, 'f.customer', 'goncalves'))).toEqual(['Gonçalves, Luís (client)']);
    expect(labels(await suggest(page, 'f.customer', 'Köhler'))).toEqual([]);
    for (const token of ['3', 'abc', '1e+300', '1.5', 'n:99999999999999999999', 'a\0'])
      expect((await forge(page, 'f.customer', token)).error('Customer'), token).toContain('not available');

    const saved = await page
      .fill('Customer', 'Gonçalves, Luís (client)')
      .fill('Track', 'one', 0)
      .press('Save');
    expect(saved.errors).toEqual([expect.stringContaining('several matches')]);
    expect([saved.value('One #1896'), saved.value('One #2928')]).toEqual([false, false]);
    await saved.fill('Track', 'love', 0).press('Save');
    expect([model.customer, model.track]).toEqual([1, 2632]);

    expect(await queriesOf(() => page.open('/'))).toBe(1);
    model.lines = lines(140);
    expect(await queriesOf(() => page.open('/'))).toBe(1);
  });

  test('a lookup over records, with their own key and label, that depends on another', async () => {
    const db = await open();
    const artists = sqlRecords(db, named('Artist'));
    const staff = sqlRecords(db, named('Employee'), { where: () => ({ [named('City')]: 'Calgary' }) });
    const albumsOf = (artist) =>
      sqlRecords(db, named('Album'), { where: () => ({ [named('ArtistId')]: artist }) });
    const functions = [{ name: 'AlbumsOf', flags: 'fvn', description: 'Albums.', evaluate: albumsOf }];
    const model = { artist: 1, album: 4, seller: 3 };
    const body = `<lookup modelReference="artist" label="Artist" source="artists"/>
      <lookup modelReference="album" label="Album" source="AlbumsOf(artist)"/>
      <lookup modelReference="seller" label="Seller" source="staff"/>`;
    const { page } = await serve(
      body,
      model,
      {
        artists: () => artists,
        staff: () => staff,
      },
      { plugin: { functions } },
    );
    expect(['Artist', 'Album', 'Seller'].map((label) => page.value(label))).toEqual([
      'AC/DC',
      'Let There Be Rock',
      'Jane Peacock',
    ]);
    expect(labels(await suggest(page, 'f.artist', 'motley crue'))).toEqual(['Mötley Crüe']);
    expect((await page.fill('Seller', 'Andrew Adams').press('Save')).error('Seller')).toContain(
      'nothing matches',
    );
    expect((await forge(page, 'f.seller', '1')).error('Seller')).toContain('not available');
    const refused = await page.fill({ Artist: 'accept', Seller: 'park margaret' }).press('Save');
    expect(refused.errors).toEqual(['Album: “Let There Be Rock” is not available. Choose another.']);
    await refused.fill('Album', 'wild').press('Save');
    expect(model).toEqual({ artist: 2, album: 3, seller: 4 });
  });

  test('foreign keys give the sources of an invoice, which stays small', async () => {
    const db = await open();
    const records = sqlRecords(db, named('Invoice'), { children: { lines: named('InvoiceLine') } });
    const body = `<lookup modelReference="${named('CustomerId')}" label="Customer"/>
      <repeat modelReference="lines" label="Lines">
        <lookup modelReference="${named('TrackId')}" label="Track"/>
        <textField modelReference="${named('UnitPrice')}" label="Price"/>
        <textField modelReference="${named('Quantity')}" label="Quantity"/>
      </repeat>`;
    const { page } = await serve(body, undefined!, {}, { options: { records, recordKey: 5 } });
    expect([page.value('Customer'), page.value('Track', 0)]).toEqual(['John Gordon', 'Your Time Has Come']);
    expect(Buffer.byteLength(page.html)).toBeLessThanOrEqual(40_000);
    expect(labels(await suggest(page, `f.${named('CustomerId')}`, 'kohler'))).toEqual(['Leonie Köhler']);
    expect((await page.fill('Track', '', 0).press('Save')).error('Track', 0)).toContain('is required');

    const saved = await page.fill('Customer', 'kohler').fill('Track', 'Love', 0).press('Save');
    expect(saved.errors).toEqual([]);
    const invoice = db.selectFrom(named('Invoice')).selectAll().where(named('InvoiceId'), '=', 5);
    expect(await invoice.executeTakeFirst()).toMatchObject({ [named('CustomerId')]: 2 });
    expect((await page.open('/')).value('Track', 0)).toBe('Love');
  });

  test('multiple edits a link table, and writes only the rows that change', async () => {
    const db = await open();
    const changes: string[] = [];
    const records = sqlRecords(db, named('Playlist'), {
      children: { tracks: named('PlaylistTrack') },
      onChange: ({ kind, before, after }) =>
        void changes.push(`${kind} ${(after ?? before)![named('TrackId')]}`),
    });
    const body = '<lookup modelReference="tracks" label="Tracks" multiple="true"/>';
    const { page } = await serve(body, undefined!, {}, { options: { records, recordKey: 16 } });
    expect(page.value('Tracks')).toHaveLength(15);
    await page.press('Save');
    const saved = await page.fill({ 'Man In The Box': false, Tracks: 'balls to the wall' }).press('Save');
    expect([saved.errors, changes.sort()]).toEqual([[], ['delete 52', 'insert 2']]);
    expect(saved.value('Tracks')).toContain('Balls to the Wall');
    // An older page must not undo that.
    const merged = await page.fill({ 'Man In The Box': true, Tracks: 'Love' }).press('Save');
    expect([merged.errors, changes]).toEqual([[], ['delete 52', 'insert 2', 'insert 2632']]);
  });
});
