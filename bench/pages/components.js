import { form, table, tree } from 'fastify-wcf';
import { columns, customer, groups } from './models.js';

export const customerForm = form({ id: 'customer', xmlUri: 'customer.xml', model: () => customer });
export const groupTree = tree({ id: 'groups', title: 'Groups', model: () => groups, expanded: 2 });
export const orderTable = (orders) =>
  table({ id: 'orders', title: 'Orders', model: () => orders, columns, pagesize: orders.length });
