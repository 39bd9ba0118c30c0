# What each type of the schema is in TypeScript and in SQL.
types:
  integer: { ts: number, sql: INTEGER }
  text: { ts: string, sql: TEXT }
  flag: { ts: boolean, sql: BOOLEAN }
  time: { ts: Date, sql: TIMESTAMP }
  tags: { ts: Array<string>, sql: TEXT ARRAY }

# Every entity also gets an id. A table comes after those that it refers to.
entities:
  - name: Customer
    table: customers
    about: Someone who has ordered, or may.
    fields:
      - { name: email, column: email, type: text, unique: true }
      - { name: fullName, column: full_name, type: text }
      - { name: phone, column: phone, type: text, optional: true }

  - name: Product
    table: products
    about: An item in the shop's catalogue.
    fields:
      - { name: title, column: title, type: text }
      - { name: priceInCents, column: price_in_cents, type: integer }
      - { name: inStock, column: in_stock, type: flag }
      - { name: tags, column: tags, type: tags }

  - name: Order
    table: orders
    about: One product, ordered by one customer.
    fields:
      - { name: customerId, column: customer_id, type: integer, references: customers }
      - { name: productId, column: product_id, type: integer, references: products }
      - { name: shippedAt, column: shipped_at, type: time, optional: true }
