for $value in /data/@*
return try { xs:date($value) } catch err:FORG0001 { "bad date: " || $err:description }
