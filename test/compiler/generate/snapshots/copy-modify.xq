declare variable $id as xs:string external;
copy $site := /site modify delete nodes $site/people/person[@id = $id] return $site
