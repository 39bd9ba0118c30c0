<cd xmlns:zdy="urn:zdy" zdy:attr="func=${func}; ${#strings.concat('compare=', compare)}"/>
