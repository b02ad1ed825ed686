-- Lists the views that may be logical files of a table.
-- Written by BatchFilesTest, with sample values in place of parameters.
DECLARE @options int = @@OPTIONS, @open bigint = 0, @now bigint = 0,
  @refusal varchar(8), @error int, @message nvarchar(2048), @rc int;
SET NOCOUNT ON;
SET XACT_ABORT OFF;
IF @@TRANCOUNT > 0 SET @open = CURRENT_TRANSACTION_ID();
ELSE SET IMPLICIT_TRANSACTIONS OFF;
SET LOCK_TIMEOUT 10000;
DECLARE @name nvarchar(800) = N'ORDERS';
DECLARE @schema nvarchar(128) = N'dbo';
BEGIN TRY
  SELECT o.name AS rla_row
  FROM [ERP].sys.objects o WITH (NOLOCK) JOIN [ERP].sys.schemas s WITH (NOLOCK) ON s.schema_id = o.schema_id
  JOIN [ERP].sys.sql_modules m WITH (NOLOCK) ON m.object_id = o.object_id
  WHERE s.name = @schema AND o.type = 'V' AND CHARINDEX(UPPER(@name), UPPER(m.definition)) > 0
  ORDER BY o.name;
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
