<?xml version="1.0" encoding="UTF-8"?>
<persons xmlns:th="http://www.thymeleaf.org"><!--/*
  @model { pinfo: { firstname: string; lastname: string; country: string } } */-->
  <person>
    <fname th:text="${#strings.concat('Hello, ', pinfo['firstname'])}">Hello, Ada</fname>
    <lname th:attr="value=${pinfo['lastname']}" value="Lovelace"/>
    <country th:text="${pinfo['country']}">England</country>
  </person>
</persons>
