import { Fragment, createElement as h } from 'react';
import { renderToString } from 'react-dom/server';

const Title = ({ className, id, text }) => h('div', { className, id }, h('h2', null, text));

function Table({ columns, rows }) {
  const headers = columns.map(({ path, title, right }, index) =>
    h(
      'th',
      { key: path, scope: 'col', align: right ? 'right' : undefined },
      h(
        'button',
        { className: 'wcf-table-sort', name: `orders.sort.${index}`, value: 'x', formNoValidate: true },
        h('span', null, title),
      ),
    ),
  );
  const body = rows.map((row) =>
    h(
      'tr',
      { key: row.id },
      columns.map(({ path, right, format }) =>
        h('td', { key: path, align: right ? 'right' : undefined }, format(row[path])),
      ),
    ),
  );
  return h(
    'div',
    { id: 'orders-table', className: 'wcf-table wcf-card' },
    h(Title, { className: 'wcf-title', text: 'Orders' }),
    h(
      'div',
      {
        className: 'wcf-table-scroll',
        id: 'orders-rows',
        role: 'group',
        'aria-label': 'Orders',
        tabIndex: 0,
      },
      h(
        'table',
        null,
        h('caption', { className: 'wcf-unseen' }, 'Orders'),
        h('thead', null, h('tr', null, headers)),
        h('tbody', null, body),
      ),
    ),
  );
}

const Marker = ({ name }) => h('input', { type: 'hidden', name: `${name}.valid`, value: 'x' });

function Control({ field: { kind, name, options, required, format }, value }) {
  const className = 'wcf-input';
  if (kind === 'textarea') return h('textarea', { name, rows: 3, className, id: name, defaultValue: value });
  if (kind === 'text') {
    return h('input', {
      type: 'text',
      name,
      defaultValue: format(value),
      className,
      id: name,
      'aria-required': required,
    });
  }
  const items = options.map((option) =>
    h('option', { key: option.value, value: `${name}-_${option.value}` }, option.label),
  );
  return h(
    Fragment,
    null,
    h('select', { name, className, id: name, defaultValue: `${name}-_${value}` }, items),
    h(Marker, { name }),
  );
}

function Field({ field, value }) {
  const { name, required } = field;
  const label = h(
    'label',
    { className: required ? 'wcf-label wcf-required' : 'wcf-label', htmlFor: name },
    field.label,
  );
  if (field.kind !== 'checkbox') {
    return h(
      'div',
      { className: 'wcf-field' },
      h('div', { className: 'wcf-caption' }, label),
      h('div', { className: 'wcf-control' }, h(Control, { field, value })),
    );
  }
  return h(
    'div',
    { className: 'wcf-field wcf-field-choice' },
    h(
      'div',
      { className: 'wcf-control' },
      h(
        'div',
        { className: 'wcf-choice' },
        h('input', {
          type: 'checkbox',
          name,
          value: 'x',
          defaultChecked: value,
          className: 'wcf-check',
          id: name,
        }),
        h(Marker, { name }),
        h('div', null, label),
      ),
    ),
  );
}

const Button = ({ name, className, text }) =>
  h(
    'button',
    { type: 'submit', name, value: 'x', className, id: name, formNoValidate: name !== 'save' },
    text,
  );

const Form = ({ fields, model }) =>
  h(
    'div',
    { className: 'wcf-form wcf-card', id: 'customer' },
    h(Title, { className: 'wcf-title', id: 'customer.title', text: 'Customer' }),
    h(
      'div',
      { className: 'wcf-rows' },
      fields.map((field) => h(Field, { key: field.name, field, value: model[field.name] })),
      h(
        'div',
        { className: 'wcf-buttons', id: 'customer.buttons' },
        h(Button, { name: 'save', className: 'wcf-button wcf-primary', text: 'Save' }),
        h(Button, { name: 'reset', className: 'wcf-button', text: 'Reset' }),
      ),
    ),
  );

const branches = (nodes) => nodes.map((node) => h(Branch, { key: node.id, node }));

function Branch({ node: { id, label, children } }) {
  const open = children.length > 0;
  return h(
    'li',
    {
      className: open ? 'wcf-tree-node wcf-tree-expanded' : 'wcf-tree-node wcf-tree-leaf',
      id: `groups.${id}`,
    },
    h(
      'div',
      { className: 'wcf-tree-row' },
      open &&
        h('button', {
          type: 'submit',
          className: 'wcf-tree-toggle',
          name: `groups.${id}.collapse`,
          value: 'x',
          formNoValidate: true,
          'aria-expanded': true,
          'aria-label': `Collapse ${label}`,
        }),
      h('span', { className: 'wcf-tree-label' }, label),
    ),
    open && h('ul', { className: 'wcf-tree-list' }, branches(children)),
  );
}

const Tree = ({ nodes }) =>
  h(
    'div',
    { id: 'groups-tree', className: 'wcf-tree wcf-root wcf-card' },
    h(Title, { className: 'wcf-title', text: 'Groups' }),
    h('ul', { className: 'wcf-tree-list', 'aria-label': 'Groups' }, branches(nodes)),
  );

const VIEWS = { table: Table, form: Form, tree: Tree };

export const renderReact = (view, data) => renderToString(h(VIEWS[view], data));
