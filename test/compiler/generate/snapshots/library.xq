module namespace text = "urn:example:text";
declare %private variable $text:limit := 40;
declare function text:is-long($line as xs:string) as xs:boolean { string-length($line) > $text:limit };
