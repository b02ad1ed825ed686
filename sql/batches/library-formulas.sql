-- Reads what a copy needs of a table.
-- Written by BatchFilesTest, with sample values in place of parameters.
DECLARE @options int = @@OPTIONS, @open bigint = 0, @now bigint = 0,
  @refusal varchar(8), @error int, @message nvarchar(2048), @rc int;
SET NOCOUNT ON;
SET XACT_ABORT OFF;
IF @@TRANCOUNT > 0 SET @open = CURRENT_TRANSACTION_ID();
ELSE SET IMPLICIT_TRANSACTIONS OFF;
SET LOCK_TIMEOUT 10000;
DECLARE @name nvarchar(800) = N'[ERP].[dbo].[ORDERS]';
BEGIN TRY
  SELECT 'formula' AS rla_row, name, definition, is_persisted
  FROM [ERP].sys.computed_columns WHERE object_id = OBJECT_ID(@name);
  SELECT 'trigger' AS rla_row, o.name, m.definition
  FROM [ERP].sys.objects o JOIN [ERP].sys.sql_modules m ON m.object_id = o.object_id
  WHERE o.parent_object_id = OBJECT_ID(@name) AND o.type = 'TR';
END TRY BEGIN CATCH
  IF XACT_STATE() = -1 ROLLBACK;
  SELECT @error = ERROR_NUMBER(), @message = ERROR_MESSAGE();
END CATCH;
SET LOCK_TIMEOUT -1;
IF @@TRANCOUNT > 0 SET @now = CURRENT_TRANSACTION_ID();
SELECT @refusal AS rla_ending, @error, @message, @rc, @open, @now, @@SPID;
IF @options & 2 = 2 SET IMPLICIT_TRANSACTIONS ON;
IF @options & 512 = 0 SET NOCOUNT OFF;
IF @options & 16384 = 16384 SET XACT_ABORT ON;
