<script>
  let { order, countries, h } = $props();
</script>

<svelte:head><title>{h.message('order.title', order.reference)}</title></svelte:head>
<h1>{h.message('order.title', order.reference)}</h1>
<p>{h.message('order.placed', h.date(order.placed))}</p>
<form method="post" action="/orders/{order.id}">
<p><label for="name">{h.message('order.name')}</label><input type="text" id="name" name="name" value={order.name}></p>
<p><label for="email">{h.message('order.email')}</label><input type="email" id="email" name="email" value={order.email}></p>
<p><label for="delivery">{h.message('order.delivery')}</label><input type="date" id="delivery" name="delivery" value={h.isoDate(order.delivery)}></p>
<p><label for="country">{h.message('order.country')}</label><select id="country" name="country">{#each countries as country}<option value={country.code} selected={country.code === order.country}>{country.name}</option>{/each}</select></p>
<p><label for="gift1">{h.message('order.gift')}</label><input type="checkbox" id="gift1" name="gift" value="true" checked={order.gift}><input type="hidden" name="_gift" value="on"></p>
<p><label for="note">{h.message('order.note')}</label><textarea id="note" name="note">{order.note}</textarea></p>
<table>
<tbody>
{#each order.lines as line, i}<tr><td>{line.name}</td><td>{h.date(line.ships)}</td><td>{h.currency(line.price)}</td><td><input type="number" id="lines{i}.qty" name="lines[{i}].qty" value={line.qty}></td></tr>
{/each}</tbody>
</table>
<button>{h.message('order.save')}</button>
</form>
