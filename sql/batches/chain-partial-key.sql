-- CHAIN by part of the key.
-- Written by BatchFilesTest, with sample values in place of parameters.
DECLARE @key0 nvarchar(6) = N'ACME  ';
SELECT TOP (1) 'passed' AS rla_record, NULL AS rla_lock, [CUST], [LINE], [QTY], [RLA_RRN]
  FROM [ERP].[dbo].[ORDERS] WITH (NOLOCK)
  WHERE [CUST] = CAST(@key0 COLLATE SQL_EBCDIC037_CP1_CS_AS AS char(6)) ORDER BY [CUST], [LINE], [RLA_RRN];
