-- MultiValue's READU: the locks on the file and the id, their gates, and the locked read.
-- Written by BatchFilesTest, with sample values in place of parameters.
DECLARE @options int = @@OPTIONS, @open bigint = 0, @now bigint = 0,
  @refusal varchar(8), @error int, @message nvarchar(2048), @rc int;
SET NOCOUNT ON;
SET XACT_ABORT OFF;
IF @@TRANCOUNT > 0 SET @open = CURRENT_TRANSACTION_ID();
ELSE SET IMPLICIT_TRANSACTIONS OFF;
DECLARE @outcome varchar(8), @lock nvarchar(32), @c0 int, @c1 int;
SET LOCK_TIMEOUT 0;
DECLARE @expected bigint = 0, @stamp varchar(40) = N'90@2024-03-09 14:05:00.000', @check int = 0;
BEGIN TRY
  IF @expected NOT IN (0, @open) SET @refusal = 'lost';
  ELSE IF ISNULL(OBJECT_ID(N'[ERP].[dbo].[STOCK]'), 0) <> 90 SET @refusal = 'altered';
  ELSE IF @check = 1 BEGIN
    IF NOT EXISTS (SELECT 1 FROM [ERP].sys.objects WITH (NOLOCK) WHERE object_id = OBJECT_ID(N'[ERP].[dbo].[STOCK]')
      AND CONCAT(object_id, '@', CONVERT(varchar(23), modify_date, 121)) = @stamp) SET @refusal = 'altered';
  END
  IF @refusal IS NULL SELECT TOP (0) NULL AS rla_record, NULL AS rla_lock, [ITEM], [QTY] FROM [ERP].[dbo].[STOCK] WITH (NOLOCK);
END TRY BEGIN CATCH
  IF XACT_STATE() = -1 ROLLBACK;
  SELECT @error = ERROR_NUMBER(), @message = ERROR_MESSAGE();
END CATCH;
IF @refusal IS NULL AND @error IS NULL BEGIN
  DECLARE @name0 nvarchar(255) = N'w90', @name1 nvarchar(255) = N'W90', @name2 nvarchar(255) = N'f90', @name3 nvarchar(255) = N'F90', @name4 nvarchar(255) = N'm90#173aab7a52ee5efd', @name5 nvarchar(255) = N'M90#173aab7a52ee5efd';
  DECLARE @taken int = 0;
  BEGIN TRY
    EXEC @rc = [ERP].sys.sp_getapplock @name0, 'IntentExclusive', 'Session', 0;
    IF @rc < 0 THROW 50000, N'The lock was not granted.', 1;
    SET @taken = 1;
    EXEC @rc = [ERP].sys.sp_getapplock @name1, 'Shared', 'Session', 0;
    IF @rc < 0 THROW 50000, N'The lock was not granted.', 1;
    SET @taken = 2;
    EXEC @rc = [ERP].sys.sp_getapplock @name2, 'Shared', 'Session', 0;
    IF @rc < 0 THROW 50000, N'The lock was not granted.', 1;
    SET @taken = 3;
    EXEC @rc = [ERP].sys.sp_getapplock @name3, 'Shared', 'Session', 0;
    IF @rc < 0 THROW 50000, N'The lock was not granted.', 1;
    SET @taken = 4;
    EXEC @rc = [ERP].sys.sp_getapplock @name4, 'Exclusive', 'Session', 0;
    IF @rc < 0 THROW 50000, N'The lock was not granted.', 1;
    SET @taken = 5;
    EXEC @rc = [ERP].sys.sp_getapplock @name5, 'Shared', 'Session', 0;
    IF @rc < 0 THROW 50000, N'The lock was not granted.', 1;
    SET @taken = 6;
  END TRY BEGIN CATCH
    IF XACT_STATE() = -1 ROLLBACK;
    SELECT @error = ERROR_NUMBER(), @message = ERROR_MESSAGE();
  END CATCH;
  IF @error IS NOT NULL SET @refusal = 'locked';
  IF @taken > 0 AND @error IS NOT NULL EXEC [ERP].sys.sp_releaseapplock @name0, 'Session';
  IF @taken > 1 EXEC [ERP].sys.sp_releaseapplock @name1, 'Session';
  IF @taken > 2 AND @error IS NOT NULL EXEC [ERP].sys.sp_releaseapplock @name2, 'Session';
  IF @taken > 3 EXEC [ERP].sys.sp_releaseapplock @name3, 'Session';
  IF @taken > 4 AND @error IS NOT NULL EXEC [ERP].sys.sp_releaseapplock @name4, 'Session';
  IF @taken > 5 EXEC [ERP].sys.sp_releaseapplock @name5, 'Session';
  IF @refusal IS NULL BEGIN
    SET @rc = NULL;
    BEGIN TRY
      DECLARE @key0 int = 1;
      DECLARE @wait int = 0;
      SET @outcome = NULL;
      SELECT TOP (1) @outcome = 'passed', @c0 = [ITEM]
        FROM [ERP].[dbo].[STOCK] WITH (NOLOCK)
        WHERE [ITEM] = @key0 ORDER BY [ITEM];
      IF @outcome = 'passed' BEGIN
        SET @lock = CONCAT(N'r90:', @c0);
        EXEC @rc = [ERP].sys.sp_getapplock @lock, 'Exclusive', 'Session', @wait;
        IF @rc < 0 THROW 50000, N'The lock was not granted.', 1;
        SET LOCK_TIMEOUT 0;
        IF @@TRANCOUNT = 0 BEGIN
          DECLARE @f0 int, @f1 int;
          DECLARE rla_fence_1 CURSOR GLOBAL KEYSET SCROLL_LOCKS TYPE_WARNING FOR
            SELECT [ITEM], [QTY]
            FROM [ERP].[dbo].[STOCK] WITH (UPDLOCK, ROWLOCK)
            WHERE [ITEM] = @c0;
          OPEN GLOBAL rla_fence_1;
          FETCH NEXT FROM GLOBAL rla_fence_1 INTO @f0, @f1;
        END
        SELECT @outcome = 'read', @c0 = [ITEM], @c1 = [QTY]
          FROM [ERP].[dbo].[STOCK] WITH (READCOMMITTEDLOCK)
          WHERE [ITEM] = @c0;
      END
    END TRY BEGIN CATCH
      IF XACT_STATE() = -1 ROLLBACK;
      SELECT @error = ERROR_NUMBER(), @message = ERROR_MESSAGE();
    END CATCH;
    IF @rc >= 0 AND ISNULL(@outcome, '') <> 'read' BEGIN
      IF CURSOR_STATUS('global', 'rla_fence_1') > -3 DEALLOCATE GLOBAL rla_fence_1;
      EXEC [ERP].sys.sp_releaseapplock @lock, 'Session';
    END
    SELECT @outcome AS rla_row, @lock, @c0, @c1;
  END
END
SET LOCK_TIMEOUT -1;
IF @@TRANCOUNT > 0 SET @now = CURRENT_TRANSACTION_ID();
SELECT @refusal AS rla_ending, @error, @message, @rc, @open, @now, @@SPID;
IF @options & 2 = 2 SET IMPLICIT_TRANSACTIONS ON;
IF @options & 512 = 0 SET NOCOUNT OFF;
IF @options & 16384 = 16384 SET XACT_ABORT ON;
