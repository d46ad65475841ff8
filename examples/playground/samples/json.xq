declare option output:method "json";
declare option output:indent "yes";

map {
  "shop": string(/shop/@name),
  "items": array {
    for $item in /shop/item
    return map {
      "label": ``[`{ $item/name }` (`{ $item/@sku }`)]``,
      "price": number($item/price),
      "available": $item/@stock > 0
    }
  }
}
