(: The schema wants the discount before the total, so neither
   update is applied. Change "after" to "before". :)
import schema "" at "schema.xsd";
declare revalidation strict;

insert node <discount>0.10</discount> after /invoice/total,
replace value of node /invoice/total with "300.00"
