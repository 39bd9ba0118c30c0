// What each template is given. `natleaf check` holds the templates to these types.

export interface Order {
  items: { sku: string; quantity: number }[];
  note?: string | null;
}

export interface Confirmation {
  placedAt: Date;
  lines: { name: string; amount: number; inStock: boolean }[];
  total: number;
  /** Null until everything is in stock. */
  shipsOn: Date | null;
  note: string | null;
}

export interface Fault {
  culprit: 'Client' | 'Server';
  reason: string;
}
