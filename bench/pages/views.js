// What an application without this library would write beside its templates.
import { columns } from './models.js';

const integer = new Intl.NumberFormat('en-US', { maximumFractionDigits: 0 });
const money = new Intl.NumberFormat('en-US', { minimumFractionDigits: 2, maximumFractionDigits: 2 });
const day = new Intl.DateTimeFormat('en-US', {
  year: 'numeric',
  month: '2-digit',
  day: '2-digit',
  timeZone: 'UTC',
});
const FORMATS = { int: integer.format, double: money.format, date: day.format };

export const tableColumns = columns.map(({ path, title, type }) => ({
  path,
  title,
  right: type === 'int' || type === 'double',
  format: FORMATS[type] ?? String,
}));

const COUNTRIES = { br: 'Brazil', jp: 'Japan', ke: 'Kenya', pt: 'Portugal', se: 'Sweden' };

export const formFields = [
  { name: 'name', label: 'Name', required: true },
  { name: 'contact', label: 'Contact' },
  { name: 'street', label: 'Street' },
  { name: 'city', label: 'City' },
  {
    name: 'country',
    label: 'Country',
    kind: 'select',
    options: Object.entries(COUNTRIES).map(([value, label]) => ({ value, label })),
  },
  { name: 'staff', label: 'Staff', format: integer.format },
  { name: 'credit', label: 'Credit limit', format: money.format },
  { name: 'since', label: 'Customer since', format: day.format },
  { name: 'active', label: 'Active', kind: 'checkbox' },
  { name: 'notes', label: 'Notes', kind: 'textarea' },
].map((field) => ({ kind: 'text', format: String, ...field }));
