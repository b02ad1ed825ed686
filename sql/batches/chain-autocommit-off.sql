-- CHAIN without a lock by a unique key, while it is not known whether a transaction is open.
-- Written by BatchFilesTest, with sample values in place of parameters.
DECLARE @open int = @@TRANCOUNT;
IF @open = 0 SET IMPLICIT_TRANSACTIONS OFF;
BEGIN TRY
  DECLARE @key0 int = 1;
  SELECT TOP (1) 'passed' AS rla_record, NULL AS rla_lock, [ITEM], [QTY]
    FROM [ERP].[dbo].[STOCK] WITH (NOLOCK)
    WHERE [ITEM] = @key0 ORDER BY [ITEM];
END TRY BEGIN CATCH
  IF XACT_STATE() = -1 ROLLBACK;
  SELECT NULL AS rla_ending, ERROR_NUMBER(), ERROR_MESSAGE(), 0, @open, @@TRANCOUNT, @@SPID;
END CATCH;
IF @open = 0 SET IMPLICIT_TRANSACTIONS ON;
