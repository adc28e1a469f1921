// A column of every type that each database offers, with its edge values.

/**
 * The SQL type; the field type; rows, as a SQL literal and the value that it gives; and values that do not fit.
 * The first rows also serve as keys, where the type can be one.
 */
export type Column = [string, string | undefined, [string, unknown][], unknown[]?];

const bytes = (hex) => Buffer.from(hex, 'hex');
const texts = (...values): [string, unknown][] =>
  values.map((value) => [`'${value.replaceAll("'", "''")}'`, value]);
const numbers = (...values): [string, unknown][] => values.map((value) => [String(value), value]);
const digits = (...values): [string, unknown][] => values.map((value) => [value, value]);

const UUID = '123e4567-e89b-12d3-a456-426614174000';
const NO_INTEGERS = ['5abc', '', ' 5', '1.5', '1e1', '0x5', NaN, {}, [5], '9'.repeat(30)];
const NO_DAYS = ['2023-02-29', '2024-03-01x', '2024-03-01 10:00:00', 'today', ''];
// Clocks in Berlin skip the first and repeat the second.
const WALL_TIMES = texts(
  '2024-03-31 02:30:00',
  '2024-10-27 02:30:00',
  '0001-01-01 00:00:00',
  '9999-12-31 23:59:59',
);

const COMMON: Column[] = [
  [
    'bigint',
    'long',
    numbers(5, 0, 2n ** 53n + 1n, 2n ** 53n, 2n ** 63n - 1n, -(2n ** 63n)),
    [...NO_INTEGERS, 2n ** 63n],
  ],
  ['varchar(20)', 'string', texts('5', '5abc', '007', '', "it's ? $1", 'é😀', 'i5', 'a\nb'), ['\ud800', {}]],
  ['text', 'string', texts(' padded ', 'NULL')],
  [
    'numeric(10,2)',
    'decimal',
    digits('1.10', '0.00', '-0.05', '99999999.99'),
    ['1.005', '100000000', '1,1', 'x'],
  ],
  ['double precision', 'float', numbers(0.1, 0.30000000000000004, -1.5e300, 2), ['1x', '1e999', '1e-999']],
  ['boolean', 'boolean', numbers(true, false), ['maybe']],
  ['date', 'date', texts('1990-03-01', '2024-02-29', '0001-01-01', '9999-12-31'), NO_DAYS],
];

export const COLUMNS: Record<string, Column[]> = {
  sqlite: [
    ...COMMON,
    ['unsigned big int', 'long', numbers(1)],
    ['nvarchar(5)', 'string', [['12', '12']]],
    [
      'decimal',
      'decimal',
      [...digits('1.5', '9223372036854775807'), ['0.1 + 0.2', '0.3']],
      ['0.12345678901234567891'],
    ],
    ['real', 'float', [...numbers(1, 1.5), ['9e999', Infinity]]],
    [
      'tinyint(1)',
      'boolean',
      [
        ['1', true],
        ["'f'", false],
        ['7', 7],
      ],
    ],
    ['datetime', 'localDateTime', WALL_TIMES, ['noon', 5]],
    ['timestamp', 'localDateTime', texts('2024-03-01T14:30:00', '2024-03-01T14:30:00.123456')],
    ['DATETIME', 'dateTime', texts('2024-03-01T14:30:00.000Z', '2024-03-01 14:30:00.000 +01:00')],
    ['DateTime', 'dateTime', [['1709303400123', new Date('2024-03-01T14:30:00.123Z')]]],
    ['TIMESTAMP', 'dateTime', [['1709303400', new Date('2024-03-01T14:30:00Z')]]],
    ['Timestamp', 'float', numbers(2460371.25)],
    ['time', 'time', texts('14:30:00', '00:00:00.5'), ['25:00']],
    ['json', 'json', texts('{"n": 9007199254740993}', '12', 'null'), ['{']],
    ['uuid', 'uuid', texts(UUID, UUID.replace('123e', 'ABCD'))],
    [
      'blob',
      undefined,
      [
        ["x'00ff'", bytes('00ff')],
        ["x''", bytes('')],
      ],
      ['xyz'],
    ],
    ['', 'float', numbers(5, 1.5, 2n ** 60n + 1n)],
    [' ', 'string', texts('5', 't', 'i5')],
    ['string', 'string', texts('a', '7'), ['007']],
    ['point', undefined, texts('(1,2)')],
  ],
  postgres: [
    ...COMMON,
    ['smallint', 'int', numbers(32767, -32768), [32768]],
    ['integer', 'int', numbers(5, 2147483647), [...NO_INTEGERS, '2147483648']],
    ['oid', 'int', numbers(4294967295), [-1]],
    ['char(5)', 'string', texts('ab'), ['a\0']],
    ['name', 'string', texts('ab')],
    ['"char"', undefined, texts('a')],
    ['numeric', 'decimal', [...digits('1.50', `${'9'.repeat(40)}.${'1'.repeat(40)}`), ...texts('NaN')]],
    ['numeric(2,-2)', 'decimal', digits('9900', '0'), ['150', '10000']],
    ['numeric(2,4)', 'decimal', digits('0.0099'), ['0.01']],
    ['money', 'decimal', digits('1234.50', '-92233720368547758.08'), ['0.001', '92233720368547758.08']],
    ['real', 'float', [...numbers(0.1, 3.4028235e38), ["'NaN'", NaN], ["'-Infinity'", -Infinity]], ['1e39']],
    ['date ', 'date', texts('infinity', '0044-03-15 BC', '12000-01-01'), ['0000-01-01']],
    [
      'timestamp',
      'localDateTime',
      [...WALL_TIMES, ...texts('2024-03-01 14:30:00.123456', '-infinity')],
      ['now'],
    ],
    [
      'timestamptz',
      'dateTime',
      [
        ["'2024-10-27 02:30:00.123+01'", new Date('2024-10-27T01:30:00.123Z')],
        ["'1800-01-01 00:00Z'", new Date('1800-01-01')],
        ...texts('infinity'),
      ],
      ['2024-13-01'],
    ],
    ['time', 'time', texts('14:30:00', '24:00:00', '00:00:00.000001'), ['24:00:01']],
    ['timetz', 'string', texts('14:30:00+05:30'), ['noon']],
    ['uuid', 'uuid', texts(UUID), ['5', `${UUID}0`]],
    ['json', 'json', texts('{"n":  9007199254740993}', 'null', '"a"'), ['{', '']],
    ['jsonb', 'json', texts('{"n": 1.10}', '[]')],
    [
      'bytea',
      undefined,
      [
        ["'\\x00ff'", bytes('00ff')],
        ["''", bytes('')],
      ],
      ['xyz'],
    ],
    [
      'bit(1)',
      'boolean',
      [
        ["'1'", true],
        ["'0'", false],
      ],
      [2],
    ],
    ['bit(4)', 'string', texts('0101'), ['2']],
    ['varbit', 'string', texts('01', '')],
    ['inet', 'string', texts('127.0.0.1', '::1', '127.0.0.0/8'), ['localhost', '127.0.0.1/33']],
    ['cidr', 'string', texts('127.0.0.0/8')],
    ['macaddr', 'string', texts('08:00:2b:01:02:03'), ['08']],
    ['macaddr8', 'string', texts('08:00:2b:01:02:03:04:05')],
    ['mood', 'string', texts('so so', "it's"), ['So so', '']],
    ['amount', 'decimal', digits('1.5'), ['1.55']],
    ['interval', undefined, texts('1 year 2 mons 3 days 04:05:06')],
    [
      'int[]',
      undefined,
      [
        [
          "'{{1,2},{3,NULL}}'",
          [
            [1, 2],
            [3, null],
          ],
        ],
        ["'{}'", []],
      ],
    ],
    ['text[]', undefined, [[`array['a,b', 'NULL', '"\\', '$&']`, ['a,b', 'NULL', '"\\', '$&']]]],
    ['bigint[]', undefined, [["'{9007199254740993}'", ['9007199254740993']]]],
    ['mood[]', undefined, [["'{so so}'", ['so so']]]],
    ['int4range', undefined, texts('[1,5)')],
    ['int4multirange', undefined, texts('{[1,5)}')],
    ['pair', undefined, texts('(1,a)', '(,)')],
    ['tsvector', undefined, texts("'a' 'b'")],
    ['tsquery', undefined, texts("'a' & 'b'")],
    ['pg_lsn', undefined, texts('16/B374D848')],
    ['xml', undefined, texts('<a/>')],
    ['point', undefined, texts('(1,2)')],
    ['line', undefined, texts('{1,2,3}')],
    ['lseg', undefined, texts('[(1,2),(3,4)]')],
    ['box', undefined, texts('(3,4),(1,2)')],
    ['path', undefined, texts('[(1,2),(3,4)]')],
    ['polygon', undefined, texts('((0,0),(1,1),(1,0))')],
    ['circle', undefined, texts('<(1,2),3>')],
  ],
  mysql: [
    ...COMMON,
    ['tinyint', 'int', numbers(127, -128), [128]],
    [
      'tinyint(1)',
      'boolean',
      [
        ['1', true],
        ['7', 7],
      ],
    ],
    ['smallint unsigned', 'int', numbers(65535), [-1]],
    ['mediumint', 'int', numbers(-8388608), [8388608]],
    ['int(5) zerofill', 'int', numbers(5, 4294967295), NO_INTEGERS],
    ['bigint unsigned', 'long', numbers(2n ** 64n - 1n, 2n ** 64n - 2n), [2n ** 64n]],
    ['bit(1)', 'boolean', numbers(true, false), [2]],
    ['bit(64)', 'long', numbers(5, 2n ** 64n - 1n)],
    ['year', 'int', numbers(1901, 2155, 0), [24]],
    [
      'decimal(65,30)',
      'decimal',
      digits(`${'9'.repeat(35)}.${'1'.repeat(30)}`, `${'9'.repeat(35)}.${'1'.repeat(29)}2`),
    ],
    ['decimal(6,2) zerofill', 'decimal', digits('0.50', '12.00'), ['-1']],
    ['float', 'float', numbers(0.1, 1234567, 1.2345678, 3.4e38), ['1e39']],
    ['char(5) charset latin1', 'string', texts('é€'), ['ł']],
    ['varchar(5) charset utf8mb3', 'string', texts('ł'), ['😀']],
    ['varchar(5) charset ascii collate ascii_bin', 'string', texts('a', 'A'), ['é']],
    ['varchar(5) charset cp1251', 'string', texts('ж'), ['é']],
    ['varchar(5) charset utf16', 'string', texts('😀')],
    ['tinytext', 'string', texts('a')],
    ['longtext', 'string', texts('a')],
    ["enum('2','1','it''s')", 'string', texts('1', "it's"), ['3', 3, "IT'S"]],
    ["set('a','b')", 'string', texts('a,b', ''), ['a,c']],
    ['date ', 'date', texts('0000-00-00', '2024-00-00')],
    [
      'datetime(6)',
      'localDateTime',
      [...WALL_TIMES, ...texts('2024-03-01 14:30:00.123456', '0000-00-00 00:00:00')],
    ],
    [
      'timestamp(3) null',
      'dateTime',
      [
        ['from_unixtime(1729992600.123)', new Date('2024-10-27T01:30:00.123Z')],
        ['from_unixtime(1)', new Date(1000)],
        ...texts('0000-00-00 00:00:00'),
      ],
      ['1969-12-31', '2200-01-01'],
    ],
    ['time(6)', 'duration', texts('14:30:00', '-838:59:59', '00:00:00.000001'), ['839:00:00', '5']],
    ['json', 'json', texts('{"n":  9007199254740993}', 'null'), ['{']],
    ['uuid', 'uuid', texts(UUID), ['5']],
    ['inet4', 'string', texts('127.0.0.1'), ['::1']],
    ['inet6', 'string', texts('::1'), ['x']],
    ['binary(2)', undefined, [["x'00ff'", bytes('00ff')]], ['xyz']],
    [
      'varbinary(5)',
      undefined,
      [
        ["x'275c'", bytes('275c')],
        ["''", bytes('')],
      ],
    ],
    ['longblob', undefined, [["x'00ff'", bytes('00ff')]]],
    ['point', undefined, [['point(1, 2)', 'POINT(1 2)']]],
    ['geometry', undefined, [['linestring(point(1, 2), point(3, 4))', 'LINESTRING(1 2,3 4)']]],
  ],
};
