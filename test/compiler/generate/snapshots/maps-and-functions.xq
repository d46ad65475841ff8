let $prices := map { "tea": 3, "cake": 5 }
return for-each(map:keys($prices), function($name) { replace($name, "^.", "*") || $prices($name) })
