declare variable $rate as xs:double external;
sum(for $i in 1 to 100 return $i * $i), 0.1 + 0.2, $rate * 12 div 100
