-- Asks whether a table is a work file.
-- Written by BatchFilesTest, with sample values in place of parameters.
DECLARE @options int = @@OPTIONS, @timeout int = @@LOCK_TIMEOUT, @open int = 0,
  @refusal varchar(8), @error int, @message nvarchar(2048), @rc int;
SET NOCOUNT ON;
SET XACT_ABORT OFF;
IF @@TRANCOUNT > 0 SET @open = 1;
IF @@TRANCOUNT = 0 SET IMPLICIT_TRANSACTIONS OFF;
DECLARE @name nvarchar(800) = N'[ERP].[dbo].[ORDERS]';
BEGIN TRY
  SELECT name AS rla_row FROM [ERP].sys.extended_properties
  WHERE class = 1 AND major_id = OBJECT_ID(@name) AND minor_id = 0 AND name = N'RLA_WORK_FILE';
END TRY BEGIN CATCH
  SELECT @error = ERROR_NUMBER(), @message = ERROR_MESSAGE();
  IF XACT_STATE() = -1 ROLLBACK;
END CATCH;
IF @options & 2 = 2 SET IMPLICIT_TRANSACTIONS ON;
IF @options & 512 = 0 SET NOCOUNT OFF;
IF @options & 16384 = 16384 SET XACT_ABORT ON;
IF @timeout = -1 SET LOCK_TIMEOUT -1;
SELECT @refusal AS rla_ending, @error, @message, @rc, @open, @@TRANCOUNT, @@SPID;
