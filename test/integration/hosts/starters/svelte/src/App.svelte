<script lang="ts">
  import { assert, validate } from 'ts-proviso';
  import { Cart, Coupon, Wishlist } from './cart.svelte';
  import { outcome } from './outcome';

  const cart = new Cart();
  const coupon = new Coupon();
  const wishlist = new Wishlist();
  let outcomes = $state({});

  function shop() {
    cart.add(2);
    wishlist.add('kite');
    coupon.code = 'SUMMER';
    coupon.uses++;
    outcomes = {
      requires: outcome(() => new Cart().add(0)),
      invariant: outcome(() => new Cart().add(4)),
      assignedInConstructor: outcome(() => new Wishlist().add('')),
      assert: outcome(() => assert(cart.count === 0)),
      brokenRules: validate(coupon).length,
    };
  }
</script>

<button onclick={shop}>Shop</button>
<pre>{JSON.stringify({ total: cart.total, label: coupon.label, wishes: wishlist.items.length, ...outcomes })}</pre>
