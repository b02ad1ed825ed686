-- The INSERT of CPYF, on a session of its own. *REPLACE clears first, in one transaction.
-- Written by BatchFilesTest, with sample values in place of parameters.
DECLARE @key0 nvarchar(6) = N'ACME  ';
INSERT INTO [ERP].[dbo].[WORK] ([CUST], [LINE], [QTY])
  SELECT TOP (9223372036854775807) [CUST] AS rla_0, [LINE] AS rla_1, [QTY] AS rla_2 FROM [ERP].[dbo].[ORDERS] WITH (NOLOCK) WHERE ([CUST] >= CAST(@key0 COLLATE SQL_EBCDIC037_CP1_CS_AS AS char(6))) ORDER BY [CUST], [LINE], [RLA_RRN];
SELECT ROWCOUNT_BIG() AS rla_row;
