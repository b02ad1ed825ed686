-- Waits for a row that plain SQL has.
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
  END
  IF @refusal IS NULL SELECT TOP (0) NULL AS rla_record, NULL AS rla_lock, [CUST] + N'', [LINE], [QTY], [RLA_RRN] FROM [ERP].[dbo].[ORDERS] WITH (NOLOCK);
END TRY BEGIN CATCH
  IF XACT_STATE() = -1 ROLLBACK;
  SELECT @error = ERROR_NUMBER(), @message = ERROR_MESSAGE();
END CATCH;
IF @refusal IS NULL AND @error IS NULL BEGIN
  BEGIN TRY
    DECLARE @old3 bigint = 7;
    IF @@TRANCOUNT = 0 SELECT @c0 = [CUST], @c1 = [LINE], @c2 = [QTY], @c3 = [RLA_RRN]
      FROM [ERP].[dbo].[ORDERS] WITH (UPDLOCK, ROWLOCK)
      WHERE [RLA_RRN] = @old3;
    ELSE SELECT @c0 = [CUST], @c1 = [LINE], @c2 = [QTY], @c3 = [RLA_RRN]
      FROM [ERP].[dbo].[ORDERS] WITH (READCOMMITTEDLOCK)
      WHERE [RLA_RRN] = @old3;
  END TRY BEGIN CATCH
    IF XACT_STATE() = -1 ROLLBACK;
    SELECT @error = ERROR_NUMBER(), @message = ERROR_MESSAGE();
  END CATCH;
END
SET LOCK_TIMEOUT -1;
IF @@TRANCOUNT > 0 SET @now = CURRENT_TRANSACTION_ID();
SELECT @refusal AS rla_ending, @error, @message, @rc, @open, @now, @@SPID;
IF @options & 2 = 2 SET IMPLICIT_TRANSACTIONS ON;
IF @options & 512 = 0 SET NOCOUNT OFF;
IF @options & 16384 = 16384 SET XACT_ABORT ON;
