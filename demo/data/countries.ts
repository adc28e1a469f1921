import { createRequire } from 'node:module';
import type { Country as Source } from 'world-countries';

export interface Country {
  code: string;
  name: string;
  region: string;
  subregion: string;
}

/** A region, a subregion or a country, with the codes of all countries in it. */
export interface Area {
  id: string;
  label: string;
  codes: string[];
  children?: Area[];
}

const source = createRequire(import.meta.url)('world-countries') as Source[];

export const countries: Country[] = source
  .map(({ cca2, name, region, subregion }) => ({
    code: cca2,
    name: name.common,
    region,
    subregion: subregion || region,
  }))
  .sort((a, b) => a.name.localeCompare(b.name, 'en'));

export const countryByCode = new Map(countries.map((country) => [country.code, country]));

function group(members: Country[], [level, ...deeper]: ('region' | 'subregion')[]): Area[] {
  if (!level) return members.map(({ code, name }) => ({ id: code, label: name, codes: [code] }));
  return [...new Set(members.map((country) => country[level]))].sort().map((label) => {
    const inside = members.filter((country) => country[level] === label);
    return {
      id: `${level} ${label}`,
      label,
      codes: inside.map(({ code }) => code),
      children: group(inside, deeper),
    };
  });
}

export const regions = group(countries, ['region', 'subregion']);

const flatten = (areas: Area[]): Area[] => areas.flatMap((area) => [area, ...flatten(area.children ?? [])]);

export const areaById = new Map(flatten(regions).map((area) => [area.id, area]));
