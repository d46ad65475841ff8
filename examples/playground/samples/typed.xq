(: With Validate on, @due is a date and @price an exact decimal. :)
import schema "" at "schema.xsd";
declare revalidation strict;

let $sum := sum(/invoice/line/(@quantity * @price))
let $discount := round($sum * 0.05, 2)
return (
  insert node <discount>{ $discount }</discount> before /invoice/total,
  replace value of node /invoice/total with $sum - $discount,
  replace value of node /invoice/@due
    with /invoice/@due + xs:yearMonthDuration("P1M")
)
