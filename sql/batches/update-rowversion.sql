-- UPDATE, guarded by a rowversion. It changes the identity, and so locks the new one.
-- Written by BatchFilesTest, with sample values in place of parameters.
DECLARE @options int = @@OPTIONS, @open bigint = 0, @now bigint = 0,
  @refusal varchar(8), @error int, @message nvarchar(2048), @rc int;
SET NOCOUNT ON;
SET XACT_ABORT OFF;
IF @@TRANCOUNT > 0 SET @open = CURRENT_TRANSACTION_ID();
ELSE SET IMPLICIT_TRANSACTIONS OFF;
DECLARE @outcome varchar(8), @lock nvarchar(32), @c0 nvarchar(10), @c1 int, @c2 date, @c3 binary(8);
SET LOCK_TIMEOUT 60000;
DECLARE @expected bigint = 0, @stamp varchar(40) = N'5678@2024-03-09 14:05:00.000', @check int = 0;
BEGIN TRY
  IF @expected NOT IN (0, @open) SET @refusal = 'lost';
  ELSE IF ISNULL(OBJECT_ID(N'[ERP].[dbo].[ITEMS]'), 0) <> 5678 SET @refusal = 'altered';
  ELSE IF @check = 1 BEGIN
    IF NOT EXISTS (SELECT 1 FROM [ERP].sys.objects WITH (NOLOCK) WHERE object_id = OBJECT_ID(N'[ERP].[dbo].[ITEMS]')
      AND CONCAT(object_id, '@', CONVERT(varchar(23), modify_date, 121)) = @stamp) SET @refusal = 'altered';
    ELSE IF EXISTS (SELECT 1 FROM [ERP].sys.triggers WITH (NOLOCK) WHERE parent_id = 5678 AND is_instead_of_trigger = 1 AND is_disabled = 0)
      SET @refusal = 'trigger';
  END
  IF @refusal IS NULL SELECT TOP (0) NULL AS rla_record, NULL AS rla_lock, [ITEM], [STORE], [COUNTED], [VERSION] FROM [ERP].[dbo].[ITEMS] WITH (NOLOCK);
END TRY BEGIN CATCH
  IF XACT_STATE() = -1 ROLLBACK;
  SELECT @error = ERROR_NUMBER(), @message = ERROR_MESSAGE();
END CATCH;
IF @refusal IS NULL AND @error IS NULL BEGIN
  BEGIN TRY
    DECLARE @old0 nvarchar(10) = N'BOLT', @old3 binary(8) = 0x0000000000000701;
    DECLARE @new0 nvarchar(10) = N'NUT';
    IF @options & 2 = 2 SET IMPLICIT_TRANSACTIONS ON;
    UPDATE [ERP].[dbo].[ITEMS] WITH (READCOMMITTEDLOCK, ROWLOCK)
      SET [ITEM] = @new0
      WHERE [ITEM] = @old0 AND [VERSION] = @old3;
    SET @outcome = CASE WHEN @@ROWCOUNT = 1 THEN 'made' ELSE 'stale' END;
    IF @open = 0 AND @@TRANCOUNT > 0 SET @open = CURRENT_TRANSACTION_ID();
    IF @outcome = 'made' BEGIN
      SELECT @c0 = @new0;
      SELECT @outcome = 'done', @c0 = [ITEM], @c1 = [STORE], @c2 = [COUNTED], @c3 = [VERSION]
        FROM [ERP].[dbo].[ITEMS] WITH (NOLOCK)
        WHERE [ITEM] = @c0;
      SET @lock = CONCAT(N'r5678#', CAST(SUBSTRING(HASHBYTES('SHA2_256', CONCAT(N'', DATALENGTH(RTRIM(@c0)), N':', RTRIM(@c0))), 1, 8) AS bigint));
      BEGIN TRY
        EXEC @rc = [ERP].sys.sp_getapplock @lock, 'Exclusive', 'Session', 0;
        IF @rc < 0 THROW 50000, N'The lock was not granted.', 1;
      END TRY BEGIN CATCH
        IF XACT_STATE() = -1 ROLLBACK;
        SELECT @error = ERROR_NUMBER(), @message = ERROR_MESSAGE();
      END CATCH;
      IF @error IS NOT NULL SELECT @lock = NULL, @rc = NULL, @error = NULL;
    END
  END TRY BEGIN CATCH
    IF XACT_STATE() = -1 ROLLBACK;
    SELECT @error = ERROR_NUMBER(), @message = ERROR_MESSAGE();
  END CATCH;
  SELECT @outcome AS rla_row, @lock, @c0, @c1, @c2, @c3;
  IF @outcome IN ('made', 'done') BEGIN
    IF CURSOR_STATUS('global', 'rla_fence_1') > -3 DEALLOCATE GLOBAL rla_fence_1;
  END
END
SET LOCK_TIMEOUT -1;
IF @@TRANCOUNT > 0 SET @now = CURRENT_TRANSACTION_ID();
SELECT @refusal AS rla_ending, @error, @message, @rc, @open, @now, @@SPID;
IF @options & 2 = 2 SET IMPLICIT_TRANSACTIONS ON;
IF @options & 512 = 0 SET NOCOUNT OFF;
IF @options & 16384 = 16384 SET XACT_ABORT ON;
