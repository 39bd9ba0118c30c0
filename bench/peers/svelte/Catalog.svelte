<script>
  let { title, items } = $props();
</script>

<svelte:head><title>{title}</title></svelte:head>
<h1>{title}</h1>
<table>
<tbody>
{#each items as item, i}<tr class={i % 2 ? 'even' : 'odd'}><td>{i + 1}</td><td><a href="/items/{item.sku}">{item.name}</a></td><td title={item.maker.country}>{item.maker.name}</td><td>{item.price}</td><td>{#if item.stock === 0}<b>Sold out</b>{:else}<span>{item.stock} left</span>{/if}</td><td>{#each item.tags as tag}<i>{tag}</i>{/each}</td></tr>{/each}
</tbody>
</table>
