-- Lists the objects of every QTEMP, or a file's members.
-- Written by BatchFilesTest, with sample values in place of parameters.
DECLARE @options int = @@OPTIONS, @open bigint = 0, @now bigint = 0,
  @refusal varchar(8), @error int, @message nvarchar(2048), @rc int;
SET NOCOUNT ON;
SET XACT_ABORT OFF;
IF @@TRANCOUNT > 0 SET @open = CURRENT_TRANSACTION_ID();
ELSE SET IMPLICIT_TRANSACTIONS OFF;
SET LOCK_TIMEOUT 10000;
DECLARE @name nvarchar(800) = N'#QTEMP_';
DECLARE @schema nvarchar(128) = N'dbo';
BEGIN TRY
  SELECT o.name AS rla_row, o.type
  FROM [ERP].sys.objects o WITH (NOLOCK) JOIN [ERP].sys.schemas s WITH (NOLOCK) ON s.schema_id = o.schema_id
  WHERE s.name = @schema AND o.type IN ('U', 'V') AND CHARINDEX(UPPER(@name), UPPER(o.name)) > 0
  ORDER BY o.create_date, o.object_id;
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
