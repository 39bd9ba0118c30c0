import express from 'express';
import { xmlRoutes } from './xml-routes.js';

export function createApp() {
  return express().use(xmlRoutes());
}
