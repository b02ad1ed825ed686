-- UPDATE and the next READE in one round trip.
-- Written by BatchFilesTest, with sample values in place of parameters.
DECLARE @options int = @@OPTIONS, @open bigint = 0, @now bigint = 0,
  @refusal varchar(8), @error int, @message nvarchar(2048), @rc int;
SET NOCOUNT ON;
SET XACT_ABORT OFF;
IF @@TRANCOUNT > 0 SET @open = CURRENT_TRANSACTION_ID();
ELSE SET IMPLICIT_TRANSACTIONS OFF;
DECLARE @outcome varchar(8), @lock nvarchar(32), @c0 nvarchar(6), @c1 int, @c2 decimal(9,2), @c3 bigint;
SET LOCK_TIMEOUT 60000;
DECLARE @expected bigint = 0, @stamp varchar(40) = N'1234@2024-03-09 14:05:00.000', @check int = 0;
BEGIN TRY
  IF @expected NOT IN (0, @open) SET @refusal = 'lost';
  ELSE IF ISNULL(OBJECT_ID(N'[ERP].[dbo].[ORDERS]'), 0) <> 1234 SET @refusal = 'altered';
  ELSE IF @check = 1 BEGIN
    IF NOT EXISTS (SELECT 1 FROM [ERP].sys.objects WITH (NOLOCK) WHERE object_id = OBJECT_ID(N'[ERP].[dbo].[ORDERS]')
      AND CONCAT(object_id, '@', CONVERT(varchar(23), modify_date, 121)) = @stamp) SET @refusal = 'altered';
    ELSE IF EXISTS (SELECT 1 FROM [ERP].sys.triggers WITH (NOLOCK) WHERE parent_id = 1234 AND is_instead_of_trigger = 1 AND is_disabled = 0)
      SET @refusal = 'trigger';
  END
  IF @refusal IS NULL SELECT TOP (0) NULL AS rla_record, NULL AS rla_lock, [CUST] + N'', [LINE], [QTY], [RLA_RRN] FROM [ERP].[dbo].[ORDERS] WITH (NOLOCK);
END TRY BEGIN CATCH
  IF XACT_STATE() = -1 ROLLBACK;
  SELECT @error = ERROR_NUMBER(), @message = ERROR_MESSAGE();
END CATCH;
IF @refusal IS NULL AND @error IS NULL BEGIN
  BEGIN TRY
    DECLARE @old3 bigint = 8, @old0 nvarchar(6) = N'ACME  ', @old1 int = 8, @old2 decimal(9,2) = N'5.00';
    DECLARE @new2 decimal(9,2) = N'6.00';
    IF @options & 2 = 2 SET IMPLICIT_TRANSACTIONS ON;
    UPDATE [ERP].[dbo].[ORDERS] WITH (READCOMMITTEDLOCK, ROWLOCK)
      SET [QTY] = @new2
      WHERE [RLA_RRN] = @old3 AND EXISTS (SELECT CAST(RTRIM(CAST([CUST] AS nvarchar(6))) AS varbinary(max)), [LINE], [QTY] INTERSECT SELECT CAST(RTRIM(CAST(@old0 AS nvarchar(6))) AS varbinary(max)), @old1, @old2);
    SET @outcome = CASE WHEN @@ROWCOUNT = 1 THEN 'made' ELSE 'stale' END;
    IF @open = 0 AND @@TRANCOUNT > 0 SET @open = CURRENT_TRANSACTION_ID();
    IF @outcome = 'made' BEGIN
      SELECT @c3 = @old3;
      SELECT @outcome = 'done', @c0 = [CUST], @c1 = [LINE], @c2 = [QTY], @c3 = [RLA_RRN]
        FROM [ERP].[dbo].[ORDERS] WITH (NOLOCK)
        WHERE [RLA_RRN] = @c3;
    END
  END TRY BEGIN CATCH
    IF XACT_STATE() = -1 ROLLBACK;
    SELECT @error = ERROR_NUMBER(), @message = ERROR_MESSAGE();
  END CATCH;
  SELECT @outcome AS rla_row, @lock, @c0, @c1, @c2, @c3;
  IF @outcome IN ('made', 'done') BEGIN
    IF CURSOR_STATUS('global', 'rla_fence_1') > -3 DEALLOCATE GLOBAL rla_fence_1;
    DECLARE @then0 nvarchar(255) = N'r1234:8';
    EXEC [ERP].sys.sp_releaseapplock @then0, 'Session';
    SELECT @lock = NULL, @rc = NULL, @error = NULL, @message = NULL;
    IF @@TRANCOUNT = 0 SET IMPLICIT_TRANSACTIONS OFF;
    SET LOCK_TIMEOUT 0;
    BEGIN TRY
      DECLARE @key0 nvarchar(6) = N'ACME  ', @key1 int = 8, @key2 bigint = 8;
      DECLARE @wait int = 0;
      SET @outcome = NULL;
      SELECT TOP (1) @outcome = 'passed', @c0 = [CUST], @c1 = [LINE], @c3 = [RLA_RRN]
        FROM [ERP].[dbo].[ORDERS] WITH (NOLOCK)
        WHERE [CUST] = CAST(@key0 COLLATE SQL_EBCDIC037_CP1_CS_AS AS char(6)) AND [LINE] = @key1 AND [RLA_RRN] > @key2 ORDER BY [CUST], [LINE], [RLA_RRN];
      IF @outcome IS NULL SELECT TOP (1) @outcome = 'passed', @c0 = [CUST], @c1 = [LINE], @c3 = [RLA_RRN]
        FROM [ERP].[dbo].[ORDERS] WITH (NOLOCK)
        WHERE [CUST] = CAST(@key0 COLLATE SQL_EBCDIC037_CP1_CS_AS AS char(6)) AND [LINE] > @key1 ORDER BY [CUST], [LINE], [RLA_RRN];
      IF @outcome = 'passed' BEGIN
        SET @lock = CONCAT(N'r1234:', @c3);
        EXEC @rc = [ERP].sys.sp_getapplock @lock, 'Exclusive', 'Session', @wait;
        IF @rc < 0 THROW 50000, N'The lock was not granted.', 1;
        SET LOCK_TIMEOUT 0;
        IF @@TRANCOUNT = 0 BEGIN
          DECLARE @f0 nvarchar(6), @f1 int, @f2 decimal(9,2), @f3 bigint;
          DECLARE rla_fence_1 CURSOR GLOBAL KEYSET SCROLL_LOCKS TYPE_WARNING FOR
            SELECT [CUST], [LINE], [QTY], [RLA_RRN]
            FROM [ERP].[dbo].[ORDERS] WITH (UPDLOCK, ROWLOCK)
            WHERE [RLA_RRN] = @c3;
          OPEN GLOBAL rla_fence_1;
          FETCH NEXT FROM GLOBAL rla_fence_1 INTO @f0, @f1, @f2, @f3;
        END
        SELECT @outcome = 'read', @c0 = [CUST], @c1 = [LINE], @c2 = [QTY], @c3 = [RLA_RRN]
          FROM [ERP].[dbo].[ORDERS] WITH (READCOMMITTEDLOCK)
          WHERE [CUST] = CAST(@c0 COLLATE SQL_EBCDIC037_CP1_CS_AS AS char(6)) AND [LINE] = @c1 AND [RLA_RRN] = @c3;
      END
    END TRY BEGIN CATCH
      IF XACT_STATE() = -1 ROLLBACK;
      SELECT @error = ERROR_NUMBER(), @message = ERROR_MESSAGE();
    END CATCH;
    IF @rc >= 0 AND ISNULL(@outcome, '') <> 'read' BEGIN
      IF CURSOR_STATUS('global', 'rla_fence_1') > -3 DEALLOCATE GLOBAL rla_fence_1;
      EXEC [ERP].sys.sp_releaseapplock @lock, 'Session';
    END
    SELECT @outcome AS rla_row, @lock, @c0, @c1, @c2, @c3;
  END
END
SET LOCK_TIMEOUT -1;
IF @@TRANCOUNT > 0 SET @now = CURRENT_TRANSACTION_ID();
SELECT @refusal AS rla_ending, @error, @message, @rc, @open, @now, @@SPID;
IF @options & 2 = 2 SET IMPLICIT_TRANSACTIONS ON;
IF @options & 512 = 0 SET NOCOUNT OFF;
IF @options & 16384 = 16384 SET XACT_ABORT ON;
