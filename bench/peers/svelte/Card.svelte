<script>
  let { product, h } = $props();
</script>

<article class="card"><h2>{product.name}</h2><p>{product.maker.name} ({product.maker.country})</p><p>{h.price(product.price)}</p><button disabled={product.stock === 0}>{h.message('buy')}</button></article>
