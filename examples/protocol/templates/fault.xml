<?xml version="1.0" encoding="UTF-8"?>
<!--/* @model import('../models.js').Fault */-->
<soap:Envelope xmlns:soap="http://schemas.xmlsoap.org/soap/envelope/">
  <soap:Body>
    <soap:Fault>
      <faultcode th:text="|soap:${culprit}|">soap:Client</faultcode>
      <faultstring th:text="${reason}">What went wrong</faultstring>
    </soap:Fault>
  </soap:Body>
</soap:Envelope>
