-- A block of READE without a lock.
-- Written by BatchFilesTest, with sample values in place of parameters.
DECLARE @key0 nvarchar(6) = N'ACME  ', @key1 int = 7, @key2 bigint = 7, @left int = 16;
IF @left > 0 BEGIN
  SELECT CASE WHEN [RLA_RRN] IS NULL THEN 'moved' ELSE 'passed' END AS rla_record, NULL AS rla_lock, [CUST] + N'', [LINE], [QTY], [RLA_RRN]
    FROM (SELECT TOP (@left) [CUST] AS rla_key0, [LINE] AS rla_key1, [RLA_RRN] AS rla_key2
      FROM [ERP].[dbo].[ORDERS] WITH (NOLOCK)
      WHERE [CUST] = CAST(@key0 COLLATE SQL_EBCDIC037_CP1_CS_AS AS char(6)) AND [LINE] = @key1 AND [RLA_RRN] > @key2 ORDER BY [CUST], [LINE], [RLA_RRN]) AS rla_found
    LEFT JOIN [ERP].[dbo].[ORDERS] WITH (NOLOCK)
      ON [CUST] = CAST(rla_key0 COLLATE SQL_EBCDIC037_CP1_CS_AS AS char(6)) AND [LINE] = rla_key1 AND [RLA_RRN] = rla_key2 ORDER BY rla_key0, rla_key1, rla_key2;
  SET @left = @left - @@ROWCOUNT;
END
IF @left > 0 BEGIN
  SELECT TOP (@left) 'passed' AS rla_record, NULL AS rla_lock, [CUST] + N'', [LINE], [QTY], [RLA_RRN]
    FROM [ERP].[dbo].[ORDERS] WITH (NOLOCK)
    WHERE [CUST] = CAST(@key0 COLLATE SQL_EBCDIC037_CP1_CS_AS AS char(6)) AND [LINE] > @key1 ORDER BY [CUST], [LINE], [RLA_RRN];
  SET @left = @left - @@ROWCOUNT;
END
