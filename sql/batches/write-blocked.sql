-- A block of WRITEs.
-- Written by BatchFilesTest, with sample values in place of parameters.
DECLARE @options int = @@OPTIONS, @open bigint = 0, @now bigint = 0,
  @refusal varchar(8), @error int, @message nvarchar(2048), @rc int;
SET NOCOUNT ON;
SET XACT_ABORT OFF;
IF @@TRANCOUNT > 0 SET @open = CURRENT_TRANSACTION_ID();
ELSE SET IMPLICIT_TRANSACTIONS OFF;
DECLARE @outcome varchar(8), @lock nvarchar(32), @c0 nvarchar(6), @c1 int, @c2 decimal(9,2), @c3 bigint;
SET LOCK_TIMEOUT 0;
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
  DECLARE @rows TABLE (n int PRIMARY KEY, c0 nvarchar(6) NULL, c1 int NULL, c2 decimal(9,2) NULL);
  INSERT INTO @rows VALUES (0, N'ACME  ', 8, N'5.00'), (1, N'ACME  ', 9, N'5.00');
  DECLARE @n int = 0, @new0 nvarchar(6), @new1 int, @new2 decimal(9,2);
  SET LOCK_TIMEOUT 60000;
  WHILE @n < 2 BEGIN
    SELECT @outcome = NULL, @lock = NULL, @new0 = c0, @new1 = c1, @new2 = c2
      FROM @rows WHERE n = @n;
    BEGIN TRY
      IF @options & 2 = 2 SET IMPLICIT_TRANSACTIONS ON;
      INSERT INTO [ERP].[dbo].[ORDERS] WITH (NOWAIT) ([CUST], [LINE], [QTY])
        VALUES (@new0, @new1, @new2);
      SET @outcome = CASE WHEN @@ROWCOUNT = 1 THEN 'made' ELSE 'ignored' END;
      IF @open = 0 AND @@TRANCOUNT > 0 SET @open = CURRENT_TRANSACTION_ID();
      IF @outcome = 'made' BEGIN
        SELECT @c3 = SCOPE_IDENTITY();
        SELECT @outcome = 'done', @c0 = [CUST], @c1 = [LINE], @c2 = [QTY], @c3 = [RLA_RRN]
          FROM [ERP].[dbo].[ORDERS] WITH (NOLOCK)
          WHERE [RLA_RRN] = @c3;
      END
    END TRY BEGIN CATCH
      IF XACT_STATE() = -1 ROLLBACK;
      SELECT @error = ERROR_NUMBER(), @message = ERROR_MESSAGE();
    END CATCH;
    SELECT @outcome AS rla_row, @lock, @c0, @c1, @c2, @c3;
    IF @error IS NOT NULL OR @outcome = 'ignored' BREAK;
    SET @n = @n + 1;
  END
END
SET LOCK_TIMEOUT -1;
IF @@TRANCOUNT > 0 SET @now = CURRENT_TRANSACTION_ID();
SELECT @refusal AS rla_ending, @error, @message, @rc, @open, @now, @@SPID;
IF @options & 2 = 2 SET IMPLICIT_TRANSACTIONS ON;
IF @options & 512 = 0 SET NOCOUNT OFF;
IF @options & 16384 = 16384 SET XACT_ABORT ON;
