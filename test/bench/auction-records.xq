declare option xqup:result "record(
  people as record(
    id as xs:string,
    name as xs:string,
    email as xs:string,
    phone? as xs:string,
    address? as record(street as xs:string, city as xs:string, country as xs:string, zipcode as xs:string),
    income? as xs:double,
    interests as xs:string*,
    watches as xs:string*
  )*,
  items as record(
    id as xs:string,
    name as xs:string,
    region as xs:string,
    location as xs:string,
    quantity as xs:int,
    payment as xs:string,
    shipping as xs:string,
    categories as xs:string*
  )*
)";

map {
  "people": /site/people/person ! map {
    "id": @id,
    "name": name,
    "email": emailaddress,
    "phone": phone,
    "address": address ! map { "street": street, "city": city, "country": country, "zipcode": zipcode },
    "income": profile/@income,
    "interests": profile/interest/@category,
    "watches": watches/watch/@open_auction
  },
  "items": /site/regions/*/item ! map {
    "id": @id,
    "name": name,
    "region": name(..),
    "location": location,
    "quantity": quantity,
    "payment": payment,
    "shipping": shipping,
    "categories": incategory/@category
  }
}
